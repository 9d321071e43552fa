#pragma once

// Note [Effects]
// A program must report the failure that left-to-right evaluation meets first, and must not end if that would not. So
// two evaluations may change places only if one of them always gives a value, or neither can fail.
//
// The language has no types, so any `+` or `case` might fail. A flow analysis of the whole program (0-CFA) finds which
// integers, constructors and λs can reach each term, and so which operations are safe, and which terms each evaluation
// can lead to. One that can lead back to itself may not end. A value that needs itself counts as one that does not end.
// The analysis has a budget in proportion to the program; past it, or with free variables, anything may fail.

#include "optimizer/terms.hpp"

#include <unordered_map>

namespace picalc::optimizer {

enum class Effect : std::uint8_t {
  Arithmetic, ///< A value, or safe operators on such. Even a counter that is passed round a loop is no more.
  None,
  Divergence,
  Failure, ///< Or divergence. So that nothing costly moves across them, `par`, `at` and effects count as this too.
};

class Effects {
public:
  explicit Effects(Ref program);

  /// Of evaluating the term.
  [[nodiscard]] Effect of(Ref term) const;
  /// Of demanding the variable, anywhere.
  [[nodiscard]] Effect of(Name name) const;
  /// Of an operator, `if` or `case` itself, once its operands have their values.
  [[nodiscard]] Effect of_step(Ref term) const;

private:
  struct Verdict {
    Effect whole;
    Effect step;
  };

  std::unordered_map<Ref, Verdict> terms_;
  std::unordered_map<Name, Effect> names_;
};

} // namespace picalc::optimizer
