#include "tests/support/same_term.hpp"

#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"

namespace picalc {

bool same_term(std::string_view left, std::string_view right) {
  Unit left_unit(Source("<left>", left));
  Unit right_unit(Source("<right>", right));
  return lambda::alpha_equal(left_unit, *lambda::parse(left_unit), right_unit, *lambda::parse(right_unit));
}

} // namespace picalc
