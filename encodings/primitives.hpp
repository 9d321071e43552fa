#pragma once

// Note [Channels as values]
// A λ-program's channel is a name inside a strict constructor of its own:
//
//     #new_channel    new c. k<Channel c>
//     #receive v      case v of { Channel c -> c(x). k<x> }
//
// Channel analysis puts nearly all values of a lazy program in one class, since they all pass through thunks. A bare
// name that is received on would make general channels of that class's functions, and of their continuations. As a
// field, it is in a class with other such names alone.

#include "encodings/builder.hpp"

#include <functional>
#include <optional>

namespace picalc::encodings {

/// What both encodings make of a primitive.
class PrimitiveBuilder {
public:
  using Operands = std::vector<const Expression*>;
  /// Generates what follows, given the result.
  using UseResult = std::function<const cps::Term*(const Expression*)>;
  /// Generates a term that goes on to the continuation.
  using Towards = std::function<const cps::Term*(Name)>;

  explicit PrimitiveBuilder(Unit& unit) : unit_(unit), build_(unit) {}

  /// Any but `#try` and `#spawn`. If it takes a channel, the operands must be atoms.
  const cps::Term* perform(Primitive primitive, Operands operands, Position position, const UseResult& use);
  /// `#try` or `#spawn`.
  const cps::Term* enclose(Primitive primitive, const Towards& operand, Position position, const UseResult& use);
  /// Gives the cells of `#globals` a server for 0 before `rest`, since a bare 0 is no variable on general channels.
  const cps::Term* serve_globals(const cps::Term* rest, Position position);

private:
  const cps::Term* on_bare_channels(Primitive primitive, Operands operands, Position position, const UseResult& use);
  const Expression* zero(Position position) { return build_.expression(Expression::Integer{0}, position); }
  Constructor wrapper();

  Unit& unit_;
  Builder build_;
  std::optional<Constructor> wrapper_;
};

} // namespace picalc::encodings
