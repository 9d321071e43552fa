#pragma once

// Note [Beyond the pure calculus]
// The papers transform variables, abstractions and applications. The rest of `.lam` is first brought into this grammar,
// so that each transformation needs only two clauses more than its figure:
//
//     v ::= x | \x. e | a constant
//     e ::= v | e e | (\w. e) e | s
//
// A *step* `(\w. e) e'` evaluates e' and goes on with e, which uses w once. It is administrative: a one-pass
// transformation puts the value in place of w. A *statement* s is any other construct, with values for its operands:
//
//     f x + 1      becomes      (\w. w + 1) (f x)
//
// A `let` has one group, join points are functions, and `&&` and `||` are conditionals. Translation::statement is the
// clause for statements, which all the transformations share.

#include "encodings/transforms/term_builder.hpp"

#include <cstdint>

namespace picalc::transforms {

/// A source term in the grammar of Note [Beyond the pure calculus].
struct Program {
  Unit& unit;
  bool by_name;
  const Term* term;

  [[nodiscard]] bool is_value(const Term& e) const;

  /// Whether `e` is a variable that stands for a computation, as those of the source do by name.
  [[nodiscard]] bool is_suspended(const Term& e) const;

  /// `function`, if to apply it is a step, or else null.
  [[nodiscard]] const Abstraction* as_step(const Term& function) const;
};

/// Throws a Refusal at what has no meaning under the strategy.
Program prepare(Unit& unit, const Term& term, bool by_name);

/// What a subterm is to its statement.
enum class Part : std::uint8_t {
  Operand,  ///< It is evaluated first.
  Argument, ///< A field or a `let` value: an operand by value, and suspended by name.
  Tail,     ///< Its value is the statement's.
  Enclosed, ///< The statement decides where and whether it runs, and it must return there.
};

/// `slot` is a pointer inside `statement`.
Part part_of(const Term& statement, const Term* const& slot);

} // namespace picalc::transforms
