#pragma once

#include "encodings/one_pass/facts.hpp"
#include "picalc/lambda/term.hpp"

#include <unordered_map>
#include <vector>

/// # Private functions
///
/// A function is *private* if it is bound by `let` or applied directly, and every use of it is a saturated call. All
/// its callers are then in sight, so they and it can agree on a better convention than the uniform one. The same holds
/// for every join point.
namespace picalc::encodings::one_pass {

struct PrivateFunction {
  std::vector<Name> parameters;
  const lambda::Term* body = nullptr;
};

/// A saturated call of a private function, or a jump.
struct Call {
  const lambda::Term* function; ///< Its λ; null for a jump.
  bool is_direct;               ///< The λ is the head of this call.
  std::vector<Name> parameters;
  std::vector<const lambda::Term*> arguments;
};

struct Calls {
  std::unordered_map<const lambda::Term*, PrivateFunction> functions; ///< By their outermost λ.
  std::unordered_map<const lambda::Term*, Call> sites;

  /// Null unless the term is one.
  [[nodiscard]] const Call* call(const lambda::Term& term) const;
  [[nodiscard]] const PrivateFunction* function(const lambda::Term& term) const;
};

/// The arguments that the head of `term` is applied to.
std::vector<const lambda::Term*> arguments_of(const lambda::Term& term);

Calls find_calls(const lambda::Term& program, const FactTable& facts);

} // namespace picalc::encodings::one_pass
