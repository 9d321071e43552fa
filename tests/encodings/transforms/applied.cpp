#include "tests/encodings/transforms/applied.hpp"

#include "picalc/lambda/parser.hpp"
#include "tests/support/same_term.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

namespace picalc::transforms {

Result applied(std::string_view name, std::string_view program, const Options& options) {
  Unit unit(Source("t.lam", program));
  for (const Transform& transform : transforms()) {
    if (transform.name == name) {
      return transform.run(unit, *lambda::parse(unit), options);
    }
  }
  throw std::logic_error("no transformation is called " + std::string(name));
}

std::string refusal(std::string_view name, std::string_view program, const Options& options) {
  try {
    applied(name, program, options);
    return "";
  } catch (const Refusal& refused) {
    const std::string message = refused.what();
    return message.substr(0, message.find('\n'));
  }
}

void check_result(std::string_view name, std::string_view program, std::string_view expected, const Options& options) {
  const std::string actual = applied(name, program, options).text;
  INFO(std::string(name), " of ", std::string(program), " is ", actual);
  CHECK(same_term(actual, expected));
}

} // namespace picalc::transforms
