#include "native/ir.hpp"

#include "picalc/match.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>

namespace picalc::native::ir {

std::optional<Name> name_of(const Expression& expression) {
  const auto* reference = std::get_if<Expression::Reference>(&expression.form);
  return reference == nullptr ? std::nullopt : std::optional(reference->name);
}

bool is_atom(const Expression& expression) {
  return match(
      expression.form, [](const Expression::Construct& form) { return form.fields.empty(); },
      [](const Expression::Binary& /*form*/) { return false; },
      [](const Expression::Perform& /*form*/) { return false; },
      [](const Expression::Argument& /*form*/) { return false; },
      [](const Expression::Nodes& /*form*/) { return false; }, [](const auto& /*form*/) { return true; });
}

bool is_flat_data(const Expression& expression) {
  const auto* data = std::get_if<Expression::Construct>(&expression.form);
  return data != nullptr && !data->fields.empty() &&
         std::ranges::all_of(data->fields, [](const Expression* field) { return is_atom(*field); });
}

bool computes_integer(const Expression& expression) {
  return match(
      expression.form, [](const Expression::Binary& form) { return form.op >= Operator::Add; },
      [](const Expression::Perform& form) { return is_word_kind(info(form.primitive).result); },
      [](const Expression::Integer& /*form*/) { return true; },
      [](const Expression::Argument& /*form*/) { return true; }, [](const Expression::Nodes& /*form*/) { return true; },
      [](const auto& /*form*/) { return false; });
}

void for_each_name(const Expression& expression, const std::function<void(Name)>& visit) {
  if (const std::optional<Name> name = name_of(expression)) {
    visit(*name);
  }
  for (const Expression* child : children(expression)) {
    for_each_name(*child, visit);
  }
}

Expressions expressions_of(const Block& block) {
  Expressions all;
  for (const Statement& statement : block.statements) {
    match(
        statement, [&](const Let& form) { all.push_back(form.value); },
        [&](const Allocate& form) {
          for (const Allocation& allocation : form.group) {
            if (const auto* data = std::get_if<const Expression*>(&allocation.object)) {
              all.push_back(*data);
            }
          }
        },
        [&](const Effect& form) { all.insert(all.end(), form.operands.begin(), form.operands.end()); },
        [](const Push& /*form*/) {});
  }
  all.insert(all.end(), block.exit.operands.begin(), block.exit.operands.end());
  return all;
}

} // namespace picalc::native::ir
