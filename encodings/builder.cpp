#include "encodings/builder.hpp"

namespace picalc::encodings {

Name Builder::fresh(std::string text, Role role, Position position) {
  return unit_.symbols.add(NameInfo{std::move(text), position, role, false});
}

Name Builder::fresh_like(Name binder, Role role) {
  NameInfo info = unit_.symbols[binder];
  // The program cannot mention `_`, but its encoding may have to.
  if (info.text == "_") {
    return fresh("u", role, info.position);
  }
  info.role = role;
  return unit_.symbols.add(std::move(info));
}

const Expression* Builder::reference(Name name, Position position) {
  return expression(Expression::Reference{name}, position);
}

const Expression* Builder::boolean(bool value, Position position) {
  return expression(Expression::Construct{value ? true_constructor : false_constructor, {}}, position);
}

const cps::Term* Builder::send(Name head, cps::Value argument, Position position) {
  return term(cps::Apply{head, {std::move(argument)}}, position);
}

const cps::Term* Builder::define(std::vector<cps::Definition> definitions, const cps::Term* body, Position position) {
  return definitions.empty() ? body : term(cps::Define{std::move(definitions), body}, position);
}

cps::Lambda Builder::constant(const Expression* value) {
  const Name demand = fresh("j", Role::Continuation, value->position);
  return {cps::Purpose::Constant, {demand}, send(demand, value, value->position)};
}

cps::Lambda Builder::update(Name variable, Name demand, Position position) {
  const Name result = fresh("w", Role::Value, position);
  const Name later = fresh("i", Role::Continuation, position);
  const Expression* value = reference(result, position);
  const cps::Definition server{variable, {cps::Purpose::Constant, {later}, send(later, value, position)}};
  const cps::Term* reply = send(demand, value, position);
  return {cps::Purpose::Update, {result}, term(cps::Assign{server, reply}, position)};
}

} // namespace picalc::encodings
