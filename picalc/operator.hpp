#pragma once

#include <cstdint>
#include <string_view>

namespace picalc {

/// Both operands are evaluated, left first, before either is checked; only `And` and `Or` short-cut.
enum class Operator : std::uint8_t {
  Or,  ///< `a || b` is `if a then True else b`.
  And, ///< `a && b` is `if a then b else False`.
  /// The λ-language's `==`, written `===` in a process. It takes two integers or two constructors, and fails on
  /// anything else and on two equal constructors that have fields.
  Equal,
  NotEqual,
  /// A process's `==`. It never fails: names by identity, data by structure, values of different kinds differ.
  Same,
  NotSame,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Add,
  Subtract,
  Multiply,
  Divide,
  Modulo,
};

/// The operator as λ-programs write it; `Same` and `NotSame` as processes do.
std::string_view spelling(Operator op);

} // namespace picalc
