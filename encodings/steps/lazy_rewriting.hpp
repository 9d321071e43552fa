#pragma once

#include "encodings/steps/rewriting.hpp"

namespace picalc::steps {

/// What the three calculi of call-by-need share (Maurer, Figs. 34, 38 and 39):
///
///     A ::= V | let x = M in A
///     E ::= [] | E M | let x = E in E[x] | let x = M in E
class LazyRewriting : public Rewriting {
public:
  using Rewriting::Rewriting;

protected:
  /// Whether the context `let x = E in E[x]` exists for this x.
  [[nodiscard]] virtual bool may_enter(Name /*variable*/) const { return true; }

  /// `(λx. M) N → let x = N in M`, by the rule called `beta`; or another operation on values.
  [[nodiscard]] Contraction operate(const Term& term, const char* beta) const;

  /// `B[λx. M] N → B[let x = N in M]`, and likewise for other operations.
  [[nodiscard]] Contraction operate_at_a_distance(const Term& term, const char* beta) const;

  /// `let x = B[M] in N → B[let x = M in N]`, where `let` is the left side and `variable` is x.
  [[nodiscard]] const Term* reassociate(const Term& let, Name variable, const Groups& bindings,
                                        const Term* value) const;

  /// `let x = B[V] in E[x] → B[let x = V in E[V]]`
  [[nodiscard]] const Term* dereference(const Focus& demand) const;

private:
  [[nodiscard]] Focus decompose(const Term& term) const final;
  [[nodiscard]] Focus decompose_let(const Term& term, const lambda::Let& let) const;
};

} // namespace picalc::steps
