#include "encodings/steps/prepare.hpp"

#include "encodings/steps/terms.hpp"
#include "picalc/lambda/tail_jumps.hpp"
#include "picalc/lambda/traversal.hpp"

namespace picalc::steps {
namespace {

/// A point without parameters gets one, or call-by-value would run it at once.
const Term* as_function(Unit& unit, const lambda::JoinPoint& point, Position position) {
  std::vector<Name> parameters = point.parameters;
  if (parameters.empty()) {
    parameters.push_back(unit.symbols.add(NameInfo{"u", position}));
  }
  const Term* function = point.body;
  for (; !parameters.empty(); parameters.pop_back()) {
    function = make(unit, lambda::Abstraction{parameters.back(), function}, position);
  }
  return function;
}

const Term* as_let(Unit& unit, const lambda::Join& join, Position position) {
  lambda::Group group{join.recursive, {}};
  for (const lambda::JoinPoint& point : join.points) {
    group.bindings.push_back({point.name, as_function(unit, point, position)});
  }
  return within(unit, {group}, join.body, position);
}

const Term* as_call(Unit& unit, lambda::Jump jump, Position position) {
  if (jump.arguments.empty()) {
    jump.arguments.push_back(make(unit, lambda::Integer{0}, position));
  }
  const Term* call = make(unit, lambda::Variable{jump.target}, position);
  for (const Term* argument : jump.arguments) {
    call = make(unit, lambda::Application{call, argument}, position);
  }
  return call;
}

const Term* simplified(Unit& unit, const Term& original, Joins joins) {
  const Term* term = map_children(unit, original, [&](const Term* child) { return simplified(unit, *child, joins); });
  if (const auto* let = as<lambda::Let>(*term)) {
    return within(unit, let->groups, let->body, term->position);
  }
  if (const auto* join = as<lambda::Join>(*term); join != nullptr && joins == Joins::Erase) {
    return as_let(unit, *join, term->position);
  }
  const auto* jump = as<lambda::Jump>(*term);
  return jump != nullptr && joins == Joins::Erase ? as_call(unit, *jump, term->position) : term;
}

} // namespace

void require_pure(const Unit& unit, const Term& program) {
  const auto* form = as<lambda::Perform>(program);
  if (form != nullptr && (has_effect(form->primitive) || !is_expression(form->primitive))) {
    unit.source.refuse(program.position, "this calculus has no rule for `" + spelling(form->primitive) +
                                             "`; take it out, or use `picalc run`");
  }
  for (const Term* child : lambda::children(program)) {
    require_pure(unit, *child);
  }
}

const Term& prepare(Unit& unit, const Term& program, Joins joins) {
  return *simplified(unit, joins == Joins::Erase ? *lambda::with_tail_jumps(unit, program) : program, joins);
}

} // namespace picalc::steps
