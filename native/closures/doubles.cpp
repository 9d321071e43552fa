#include "native/closures/doubles.hpp"

#include "picalc/traversal.hpp"

namespace picalc::native {
namespace {

void note_double_operands(const Expression& expression, std::vector<bool>& doubles) {
  const auto* form = std::get_if<Expression::Perform>(&expression.form);
  for (std::size_t position = 0; form != nullptr && position < form->operands.size(); ++position) {
    const std::optional<Name> name = ir::name_of(*form->operands[position]);
    if (name && info(form->primitive).operands[position] == 'd') {
      doubles[index(*name)] = true;
    }
  }
  for (const Expression* child : children(expression)) {
    note_double_operands(*child, doubles);
  }
}

void note_double_value(Name name, const Expression& value, std::vector<bool>& doubles) {
  const auto* form = std::get_if<Expression::Perform>(&value.form);
  const std::optional<Name> source = ir::name_of(value);
  if ((form != nullptr && info(form->primitive).result == 'd') || (source && doubles[index(*source)])) {
    doubles[index(name)] = true;
  }
}

} // namespace

std::vector<bool> find_doubles(const ir::Program& program, const Usage& usage) {
  std::vector<bool> doubles(usage.names.size());
  for (const ir::Block& block : program.blocks) {
    for (const Expression* expression : ir::expressions_of(block)) {
      note_double_operands(*expression, doubles);
    }
    for (const ir::Statement& statement : block.statements) {
      if (const auto* let = std::get_if<ir::Let>(&statement)) {
        note_double_value(let->name, *let->value, doubles);
      }
    }
    const ir::Procedure* callee = usage.callee(block.exit);
    for (std::size_t position = 0; callee != nullptr && position < callee->parameters.size(); ++position) {
      note_double_value(callee->parameters[position], *block.exit.operands[1 + position], doubles);
    }
  }
  return doubles;
}

} // namespace picalc::native
