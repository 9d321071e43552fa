#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <string>

/// Transformations into direct-style normal forms. Each takes an open term, goes on the deep stack itself, and throws a
/// Refusal for what it cannot transform and for a result that is too large to be read back.
namespace picalc::normal_forms {

/// Danvy's monadic normal form, with short-cut booleans. It keeps the outcome under call-by-value.
const lambda::Term* monadic(Unit& unit, const lambda::Term& term);

/// A-normal form (Maurer, Fig. 8). It keeps the outcome under call-by-value.
const lambda::Term* anf(Unit& unit, const lambda::Term& term);

struct PrintedSequent {
  std::string text;
  std::size_t size = 0; ///< In terms, continuations and commands.
  double seconds = 0;   ///< Of the translation alone.
};

/// Sequent Core (Maurer, Fig. 15), with no redex of a μ left.
PrintedSequent sequent(Unit& unit, const lambda::Term& term);

/// To Sequent Core and back, with join points (Maurer, Fig. 16). It keeps the outcome under every strategy.
const lambda::Term* sequent_readback(Unit& unit, const lambda::Term& term);

/// Maurer's Theorem 9. It keeps the outcome under every strategy.
const lambda::Term* erase_joins(Unit& unit, const lambda::Term& term);

/// How many nodes an unfolding may build and compare before it is refused as endless.
inline constexpr std::size_t unfolding_budget = 3'000'000;

/// Nielsen and Sørensen, Figs. 7 and 16. It keeps the outcome under call-by-name.
const lambda::Term* deforest(Unit& unit, const lambda::Term& term, std::size_t budget = unfolding_budget);

/// Their call-by-value partial evaluator (Figs. 13 and 16). It keeps the outcome under call-by-value.
const lambda::Term* specialize(Unit& unit, const lambda::Term& term, std::size_t budget = unfolding_budget);

/// Their call-by-name CPS translation (Fig. 5). The result, its free variables and its fields take a continuation.
const lambda::Term* by_name_cps(Unit& unit, const lambda::Term& term);

/// The partial evaluator on that translation, which removes the data that `deforest` removes.
const lambda::Term* specialize_by_name(Unit& unit, const lambda::Term& term, std::size_t budget = unfolding_budget);

} // namespace picalc::normal_forms
