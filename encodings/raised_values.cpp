#include "encodings/raised_values.hpp"

#include <utility>

namespace picalc::encodings {

RaisedValues::RaisedValues(Unit& unit)
    : symbols_(unit.symbols), build_(unit), raised_(unit.symbols.add(ConstructorInfo{"Raised", 2})),
      guard_(build_.fresh("guard", Role::Value, {})) {}

const cps::Term* RaisedValues::send(Name head, Name argument, Position position) {
  return build_.send(head, build_.reference(argument, position), position);
}

ConstructorPattern RaisedValues::pattern(Constructor constructor, Position position) {
  ConstructorPattern result{constructor, {}};
  while (result.fields.size() < symbols_[constructor].arity) {
    result.fields.push_back(build_.fresh("x", Role::Variable, position));
  }
  return result;
}

const cps::Term* RaisedValues::raise(const Expression* value, Name k, Position position) {
  const std::vector<Name> fields = pattern(raised_, position).fields;
  const cps::Lambda fail{cps::Purpose::Suspension,
                         {build_.fresh("j", Role::Continuation, position)},
                         build_.term(cps::Raise{value}, position)};
  const Expression::Construct data{
      raised_, {build_.reference(fields[0], position), build_.reference(fields[1], position)}, true};
  return build_.define({{fields[0], build_.constant(value)}, {fields[1], fail}},
                       build_.send(k, build_.expression(data, position), position), position);
}

const cps::Term* RaisedValues::hand_on(Name value, const cps::Term* rest, Name k, Position position) {
  const cps::Case test{build_.reference(value, position),
                       {{pattern(raised_, position), send(k, value, position)}, {AnyPattern{}, rest}}};
  return build_.term(test, position);
}

cps::Lambda RaisedValues::catcher(Name k, Position position) {
  const Name value = build_.fresh("v", Role::Value, position);
  const ConstructorPattern raised = pattern(raised_, position);
  const cps::Case test{build_.reference(value, position),
                       {{raised, send(raised.fields[0], k, position)}, {AnyPattern{}, send(k, value, position)}}};
  return {cps::Purpose::Continuation, {value}, build_.term(test, position)};
}

const cps::Term* RaisedValues::guarded(cps::Value variable, Name k, Position position) {
  return build_.term(cps::Apply{guard_, {std::move(variable), build_.reference(k, position)}}, position);
}

/// `C x… -> new y := \j. guard(x, j), … in k(~C y…)`
Arm<cps::Term> RaisedValues::guard_fields(Constructor constructor, Name k, Position position) {
  const ConstructorPattern given = pattern(constructor, position);
  Expression::Construct data{constructor, {}, true};
  std::vector<cps::Definition> definitions;
  for (const Name field : given.fields) {
    const Name demand = build_.fresh("j", Role::Continuation, position);
    const cps::Term* body = guarded(build_.reference(field, position), demand, position);
    definitions.push_back({build_.fresh("y", Role::Variable, position), {cps::Purpose::Suspension, {demand}, body}});
    data.fields.push_back(build_.reference(definitions.back().name, position));
  }
  const cps::Term* reply = build_.send(k, build_.expression(data, position), position);
  return {given, build_.define(std::move(definitions), reply, position)};
}

const cps::Term* RaisedValues::with_guard(const cps::Term* program, Position position) {
  const Name variable = build_.fresh("x", Role::Variable, position);
  const Name k = build_.fresh("k", Role::Continuation, position);
  const Name value = build_.fresh("v", Role::Value, position);
  const ConstructorPattern raised = pattern(raised_, position);
  cps::Case test{build_.reference(value, position), {{raised, send(raised.fields[1], k, position)}}};
  for (std::size_t number = 0; number < index(raised_); ++number) {
    if (const auto constructor = static_cast<Constructor>(number); symbols_[constructor].arity > 0) {
      test.arms.push_back(guard_fields(constructor, k, position));
    }
  }
  test.arms.push_back({AnyPattern{}, send(k, value, position)});
  const cps::Lambda inspect{cps::Purpose::Continuation, {value}, build_.term(std::move(test), position)};
  const cps::Lambda guard{cps::Purpose::Function, {variable, k}, build_.send(variable, inspect, position)};
  return build_.define({{guard_, guard}}, program, position);
}

} // namespace picalc::encodings
