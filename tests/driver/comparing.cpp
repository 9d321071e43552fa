#include "tests/driver/comparing.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

namespace picalc {

nlohmann::json compared(const Sandbox& sandbox, const Words& arguments) {
  const Ended ended = sandbox.picalc(Words{"compare", "--json", "--runs", "1"} + arguments);
  INFO(spaced(arguments));
  CHECK(ended.errors == "");
  REQUIRE(ended.status == 0);
  return nlohmann::json::parse(ended.output);
}

const nlohmann::json& row_of(const nlohmann::json& rows, std::string_view encoding, std::string_view mode) {
  for (const nlohmann::json& row : rows) {
    if (row.at("encoding") == encoding && row.at("mode") == mode) {
      return row;
    }
  }
  throw std::out_of_range("there is no such row");
}

} // namespace picalc
