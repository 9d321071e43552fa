#pragma once

#include "picalc/primitive.hpp"
#include "picalc/reference/value.hpp"

#include <optional>
#include <span>

/// The primitives that are functions of integers of 64 bits, doubles and strings. The others are the runtime's alone.
namespace picalc::reference {

/// The result, which is an integer or a boolean. Throws Failure, also if it is not modelled.
Value perform(Primitive primitive, std::span<const Value> operands, Position position);

/// The same for folding constants: nothing if it would fail, or is not modelled.
std::optional<Value> fold(Primitive primitive, std::span<const Value> operands);

[[noreturn]] void fail_as_not_modelled(Primitive primitive, Position position);
[[noreturn]] void fail_as_not_caught(Position position);

} // namespace picalc::reference
