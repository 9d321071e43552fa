#include "picalc/operator.hpp"

#include "picalc/syntax/operators.hpp"

namespace picalc {

std::string_view spelling(Operator op) {
  const bool only_in_processes = op == Operator::Same || op == Operator::NotSame;
  return syntax::spelling(op, only_in_processes ? Dialect::Process : Dialect::Lambda);
}

} // namespace picalc
