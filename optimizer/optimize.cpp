#include "optimizer/optimize.hpp"

#include "optimizer/passes.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/tail_jumps.hpp"

#include <algorithm>
#include <span>

namespace picalc::optimizer {
namespace {

/// Call-by-name is there to show what repeated work costs, so no pass may share it.
enum class Under : std::uint8_t { All, Lazy, Need };

struct Step {
  Pass pass;
  Ref (*run)(Workshop&, Ref);
  Under under = Under::All;
};

constexpr Step simplifier{Pass::Simplify, simplify};

constexpr std::array pipeline{
    // What one traversal inlines, the next can see into.
    simplifier, simplifier,
    // Before specialisation, which needs saturated calls. A specialised function may pass its function on to another.
    Step{Pass::Arity, raise_arities}, Step{Pass::Specialise, specialise_on_functions}, simplifier,
    Step{Pass::Arity, raise_arities}, Step{Pass::Specialise, specialise_on_functions}, simplifier, simplifier,
    // While producers and consumers are first-order, and still functions.
    Step{Pass::Deforest, deforest, Under::Lazy}, simplifier, simplifier,
    // Loops become join points, contexts move to their exits, and their states turn out to be constructors. States
    // nest.
    Step{Pass::FloatIn, float_in}, Step{Pass::Contify, contify}, simplifier,
    Step{Pass::Constructors, specialise_on_constructors}, simplifier, Step{Pass::FloatIn, float_in},
    Step{Pass::Contify, contify}, simplifier, Step{Pass::Constructors, specialise_on_constructors}, simplifier,
    simplifier,
    // Last, since the simplifier would drop the evaluations that tell the encoding what is a value. Each round makes
    // fewer things fail or loop in the eyes of the next.
    Step{Pass::FloatIn, float_in}, Step{Pass::Strictness, evaluate_strictly, Under::Need},
    Step{Pass::FloatIn, float_in}, Step{Pass::Strictness, evaluate_strictly, Under::Need},
    Step{Pass::Strictness, evaluate_strictly, Under::Need}, Step{Pass::Cheap, evaluate_cheaply, Under::Need},
    Step{Pass::Products, unbox_products}};

constexpr Step failures{Pass::Simplify, mark_failures};
constexpr Step expansion{Pass::Arity, expand_functions};

constexpr std::array typed_pipeline{
    // An action that has its world before anything is inlined never becomes a closure. Inlining shows more of both.
    failures, expansion, simplifier, failures, expansion, simplifier,
    // While what the program wrote is still in one piece.
    Step{Pass::Common, share_calls}, Step{Pass::FloatOut, float_out},
    // As above, from here to the constructors.
    Step{Pass::Arity, raise_arities}, Step{Pass::Specialise, specialise_on_functions}, simplifier, expansion,
    Step{Pass::Arity, raise_arities}, Step{Pass::Specialise, specialise_on_functions}, simplifier,
    Step{Pass::Deforest, deforest}, simplifier, Step{Pass::FloatOut, float_lists_out}, expansion,
    Step{Pass::Arity, raise_arities}, Step{Pass::FloatIn, float_in}, Step{Pass::Contify, contify}, simplifier,
    Step{Pass::Constructors, specialise_on_constructors}, simplifier,
    // Each round takes one more layer off the products that are passed.
    Step{Pass::Products, split_arguments}, Step{Pass::Strictness, evaluate_strictly}, simplifier,
    Step{Pass::FloatIn, float_in}, Step{Pass::Contify, contify}, Step{Pass::Products, split_arguments}, simplifier,
    // Last, as above.
    Step{Pass::FloatIn, float_in}, Step{Pass::Strictness, evaluate_strictly}, Step{Pass::Cheap, evaluate_eagerly},
    Step{Pass::Products, unbox_results}};

// Copying stops once the program has grown to this many times its size and this many nodes more.
constexpr std::size_t growth_factor = 2;
constexpr std::size_t free_growth = 2000;
constexpr std::size_t free_typed_growth = 10'000;

bool applies(const Step& step, const Options& options) {
  return options.passes[static_cast<std::size_t>(step.pass)] &&
         (step.under == Under::All || options.strategy == Strategy::Need ||
          (step.under == Under::Lazy && options.strategy == Strategy::Name));
}

} // namespace

const lambda::Term* optimize(Unit& unit, const lambda::Term& term, const Options& options) {
  if (options.passes.none()) {
    return &term;
  }
  const auto checked = [&](Ref result) {
    if (options.checks) {
      lambda::check(unit, *result);
    }
    return result;
  };
  Workshop shop{Terms(unit), options.strategy, options.is_typed && options.strategy == Strategy::Need};
  Ref result = checked(
      normalise(shop, lambda::with_tail_jumps(unit, term), options.sparks && options.strategy == Strategy::Need));
  const std::size_t limit = (growth_factor * size_of(result)) + (shop.is_typed ? free_typed_growth : free_growth);
  for (const Step& step : shop.is_typed ? std::span<const Step>(typed_pipeline) : pipeline) {
    if (applies(step, options)) {
      shop.growth = limit - std::min(limit, size_of(result));
      result = checked(step.run(shop, result));
    }
  }
  return checked(tidy(shop, result));
}

} // namespace picalc::optimizer
