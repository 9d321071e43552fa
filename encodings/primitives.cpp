#include "encodings/primitives.hpp"

#include <utility>

namespace picalc::encodings {
namespace {

/// As the table of primitives says.
constexpr std::int64_t global_cells = 16;

} // namespace

const cps::Term* PrimitiveBuilder::perform(Primitive primitive, Operands operands, Position position,
                                           const UseResult& use) {
  const std::size_t place = info(primitive).operands.find('k');
  if (place == std::string_view::npos) {
    return on_bare_channels(primitive, std::move(operands), position, use);
  }
  const Name channel = build_.fresh("c", Role::Value, position);
  const Expression* wrapped = std::exchange(operands[place], build_.reference(channel, position));
  const Arm<cps::Term> arm{ConstructorPattern{wrapper(), {channel}},
                           on_bare_channels(primitive, std::move(operands), position, use)};
  return build_.term(cps::Case{wrapped, {arm}}, position);
}

const cps::Term* PrimitiveBuilder::on_bare_channels(Primitive primitive, Operands operands, Position position,
                                                    const UseResult& use) {
  const auto channel = [&] { return std::get<Expression::Reference>(operands.front()->form).name; };
  switch (primitive) {
  case Primitive::Raise:
    return build_.term(cps::Raise{operands.front()}, position);
  case Primitive::NewChannel: {
    const Name made = build_.fresh("c", Role::Value, position);
    const Expression::Construct wrapped{wrapper(), {build_.reference(made, position)}};
    return build_.term(cps::NewChannel{made, use(build_.expression(wrapped, position))}, position);
  }
  case Primitive::Send:
    return build_.term(cps::Send{channel(), operands.back(), use(zero(position))}, position);
  case Primitive::Receive: {
    const Name message = build_.fresh("m", Role::Value, position);
    return build_.term(cps::Receive{channel(), message, use(build_.reference(message, position))}, position);
  }
  default:
    return use(build_.expression(Expression::Perform{primitive, std::move(operands)}, position));
  }
}

const cps::Term* PrimitiveBuilder::enclose(Primitive primitive, const Towards& operand, Position position,
                                           const UseResult& use) {
  const Name continuation = build_.fresh("h", Role::Continuation, position);
  const cps::Fork::Branch branch{continuation, operand(continuation), build_.fresh("v", Role::Value, position)};
  return primitive == Primitive::Try
             ? build_.term(cps::Try{branch, use(build_.reference(branch.result, position))}, position)
             : build_.term(cps::Spawn{branch, use(zero(position))}, position);
}

const cps::Term* PrimitiveBuilder::serve_globals(const cps::Term* rest, Position position) {
  const Name server = build_.fresh("x", Role::Variable, position);
  const Expression* cells = build_.expression(Expression::Perform{Primitive::Globals, {}}, position);
  const Expression* box =
      build_.expression(Expression::Construct{box_constructor, {build_.reference(server, position)}, true}, position);
  for (std::int64_t cell = 0; cell < global_cells; ++cell) {
    const Expression::Perform write{Primitive::WriteCell,
                                    {cells, build_.expression(Expression::Integer{cell}, position), box}};
    rest = build_.term(cps::Let{build_.fresh("u", Role::Value, position), build_.expression(write, position), rest},
                       position);
  }
  return build_.define({{server, build_.constant(zero(position))}}, rest, position);
}

Constructor PrimitiveBuilder::wrapper() {
  if (!wrapper_) {
    wrapper_ = unit_.symbols.add(ConstructorInfo{"Channel", 1});
  }
  return *wrapper_;
}

} // namespace picalc::encodings
