#pragma once

// Note [Typed programs]
// A front end with types promises more than the λ core does. No operator or `case` meets a value of the wrong kind, so
// a variable that one `case` takes apart has that type everywhere. Exceptions are *imprecise*: any failure of a pure
// term may stand for another, or for not ending, so what is sure to be evaluated may be evaluated in any order.
//
// Effects stay exact. An action is a λ whose parameter has Hint::AppliedOnce, and which returns a constructor that
// `orders_effects`. Its argument orders nothing: only `case` puts effects in order. So effects happen in an effect
// primitive, or in a call whose result a `case` takes apart with such a constructor. Any other call keeps its effects
// to itself, as `runST` does, and is as good as pure.

#include "optimizer/terms.hpp"

namespace picalc::optimizer {

/// Whether the term is a `case` on the result of an action.
bool waits_for_action(const Terms& terms, Ref term);

/// Whether no part of the term, even a delayed one, is an effect, a `#try`, a `par` or an `at`, or waits for an action.
bool is_quiet(const Terms& terms, Ref term);

/// The constructor that a `case` takes apart, if it has fields and its type has no other.
std::optional<Constructor> product_of(const Terms& terms, Ref term);

/// The kind of the term's operand, as in primitive.hpp; `v` if nothing is known.
char operand_kind(Ref term, std::size_t position);
constexpr bool is_number_kind(char kind) { return is_word_kind(kind) || kind == 'n'; }

/// Whether the node is an operator, a primitive or an `if` that takes a few instructions and cannot fail.
bool is_cheap_operation(Ref term);

/// Whether the term is small, and has only atoms and such operations.
bool is_cheap_arithmetic(Ref term);

} // namespace picalc::optimizer
