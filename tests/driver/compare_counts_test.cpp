#include "driver/pipeline.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/reducer.hpp"
#include "tests/driver/comparing.hpp"

#include <doctest/doctest.h>

#include <regex>

namespace picalc {
namespace {

constexpr std::int64_t small_input = 4;

Strategy strategy_named(const nlohmann::json& encoding) {
  if (encoding == "name") {
    return Strategy::Name;
  }
  return encoding == "value" ? Strategy::Value : Strategy::Need;
}

Outcome reduce_literally(const std::filesystem::path& file, Strategy strategy) {
  const driver::Request request{.bytes = read_file(file),
                                .language = file.extension() == ".pi" ? Dialect::Process : Dialect::Lambda,
                                .strategy = strategy,
                                .mode = driver::Mode::Literal};
  Unit unit(Source("literal.pi", driver::show(request, driver::Stage::Pi)));
  return pi::reduce(unit, *pi::parse(unit), {small_input}, 10'000'000, 0);
}

void check_against_reducer(const std::filesystem::path& file, const nlohmann::json& row) {
  CAPTURE(row.dump());
  const Outcome expected = reduce_literally(file, strategy_named(row.at("encoding")));
  CHECK(row.at("answer").get<std::string>() + '\n' == expected.output);
  CHECK(row.at("communications") == expected.communications);
  std::uint64_t by_kind = 0;
  for (const std::string kind : {"function", "continuation", "variable", "other"}) {
    by_kind += row.at(kind + "_communications").get<std::uint64_t>();
  }
  CHECK(by_kind == expected.communications);
}

TEST_CASE("compare counts as the reference reducer does, on every λ-sample without `par`") {
  const Sandbox sandbox;
  for (const auto& file : files_in(sample(""))) {
    if (file.extension() != ".lam" || contains(read_file(file), " par ")) {
      continue;
    }
    const bool infinite = file.stem() == "primes" || file.stem() == "stream";
    for (const auto& row : compared(sandbox, {file, std::to_string(small_input), "--literal", "--max-heap", "16M"})) {
      if (infinite && row.at("encoding") == "value") {
        CHECK(row.at("outcome") != "answer");
      } else {
        check_against_reducer(file, row);
      }
    }
  }
}

/// `ret` cuts the other processes short wherever the schedule has left them, which makes the count vary.
std::string until_quiet(const std::string& process) {
  return "new result, printed. (result(v). print<v, printed> |\n" +
         std::regex_replace(process, std::regex(R"(\bret\b)"), "result") + ")";
}

TEST_CASE("compare counts as the reference reducer does, on every process that is left to go quiet") {
  const Sandbox sandbox;
  for (const auto& file : files_in(sample(""))) {
    // Whether the philosophers dine at all depends on the schedule.
    if (file.extension() == ".pi" && file.stem() != "philosophers") {
      const std::filesystem::path quiet = sandbox.path() / file.filename();
      write_file(quiet, until_quiet(read_file(file)));
      check_against_reducer(quiet, compared(sandbox, {quiet, std::to_string(small_input), "--literal"}).at(0));
    }
  }
}

} // namespace
} // namespace picalc
