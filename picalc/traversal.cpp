#include "picalc/traversal.hpp"

#include "picalc/match.hpp"

namespace picalc {

std::vector<const Expression*> children(const Expression& expression) {
  using Children = std::vector<const Expression*>;
  return match(
      expression.form, [](const Expression::Construct& form) { return form.fields; },
      [](const Expression::Perform& form) { return form.operands; },
      [](const Expression::Binary& form) { return Children{form.left, form.right}; },
      [](const Expression::Argument& form) { return Children{form.index}; }, [](const auto&) { return Children{}; });
}

std::vector<Name> binders(const Pattern& pattern) {
  using Names = std::vector<Name>;
  return match(
      pattern, [](const ConstructorPattern& form) { return form.fields; },
      [](const IntegerPattern&) { return Names{}; },
      [](const AnyPattern& form) { return form.name ? Names{*form.name} : Names{}; });
}

} // namespace picalc
