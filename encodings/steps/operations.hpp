#pragma once

// Note [Operations]
// The figures know functions, and Fig. 19 data. Every other form of `.lam` is an operation: it evaluates its first few
// children from left to right, and then `decide` says what it becomes. So each semantics needs one kind of frame and
// one rule for them all, and says only how it binds a variable.

#include "encodings/steps/reduction.hpp"
#include "encodings/steps/terms.hpp"
#include "picalc/reference/value.hpp"

namespace picalc::steps {

/// How many of its children the term evaluates first.
std::size_t operand_count(const Term& term, Strategy strategy);

/// A λ, a literal or a constructor, whatever its fields are.
bool has_value_form(const Term& term);

/// An integer, a string or a constructor without fields.
bool is_literal(const Term& term);

struct Decision {
  const char* rule;
  const Term* result;  ///< A part of the operation, or a literal.
  Bindings bindings{}; ///< For the variables that it binds in `result`: other parts of it.
};

/// For an application, a `let` or an operation whose operands are values. Throws reference::Failure.
Decision decide(Unit& unit, const Term& term, const Arguments& arguments);

using KeepsField = std::function<bool(const Term&)>;

/// Whether copying the term copies no work. Lazy data is a value only when all its fields are such.
bool is_atom(const Term& term);

bool is_unshared_data(const Term& term, const KeepsField& keeps);

/// `C M N → let x = M in let y = N in C x y`, but for the fields that it keeps.
const Term* share_fields(Unit& unit, const Term& data, const KeepsField& keeps,
                         const std::function<Name(Position)>& fresh);

Ending answer(const Symbols& symbols, const reference::Value& value);
Ending answer(const Symbols& symbols, const Term& value);
Ending stuck_on(const Symbols& symbols, const Term& variable);

[[noreturn]] void fail_as_cyclic(const NameInfo& variable);
[[noreturn]] void fail_as_no_function(const reference::Value& value, Position position);

} // namespace picalc::steps
