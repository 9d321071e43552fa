// Evaluates what is sure to be needed instead of suspending it. See Note [Strictness keeps the order of failures] in
// demands.hpp, and Note [Strictness with imprecise exceptions] in typed/needs.hpp.
//
// This is the worker/wrapper split, with the wrapper inlined: each call evaluates the strict arguments, and a function
// that is used as a value gets a λ that does. The encoding then sees that the function is only ever passed values, and
// passes them without a variable, and integers without a tag. Strict bindings in a row become forks there.

#include "optimizer/demands.hpp"
#include "optimizer/passes.hpp"
#include "optimizer/typed/needs.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::optimizer {
namespace {

template <typename Analysis> class StrictRewriter {
public:
  StrictRewriter(Terms& terms, Analysis demands) : terms_(terms), demands_(std::move(demands)) {}

  Ref rewrite(Ref term) {
    if (Call call = call_of(term); call.target) {
      return rewrite_call(std::move(call));
    }
    if (is<Let>(term) && !is_recursive(term)) {
      const lambda::Binding binding = as<Let>(term)->groups.front().bindings.front();
      if (!is_value(binding.value) && demands_.claim(binding.name, scope_of(term))) {
        const Ref value = rewrite(binding.value);
        return terms_.strict(binding.name, value, opened(binding.name, rewrite(scope_of(term))));
      }
    }
    return with_loop_inputs(term, terms_.map(term, [&](Ref subterm) { return rewrite(subterm); }));
  }

private:
  static constexpr bool is_typed = std::is_same_v<Analysis, Needs>;

  /// A product is taken apart at once, so that the simplifier can resolve every selection from it.
  Ref opened([[maybe_unused]] Name name, Ref scope) {
    if constexpr (is_typed) {
      if (const std::optional<Constructor> product = demands_.product(name)) {
        const Names fields = terms_.fresh_like(Names(terms_.arity_of(*product), name));
        return terms_.make(Case{terms_.variable(name), {{ConstructorPattern{*product, fields}, scope}}},
                           scope->position);
      }
    }
    return scope;
  }

  /// What a loop would demand in every round is demanded before it, so that it captures values.
  Ref with_loop_inputs([[maybe_unused]] Ref term, Ref result) {
    if constexpr (is_typed) {
      const std::vector<Callable> group = callables_of(term);
      for (const Name name : group.empty() ? Names() : demands_.needed_ahead(group.front().name)) {
        result = demands_.is_evaluated(name) ? result : terms_.strict(std::nullopt, terms_.variable(name), result);
      }
    }
    return result;
  }

  [[nodiscard]] bool is_evaluated(Ref term) const {
    return is_value(term) || (is<Variable>(term) && demands_.is_evaluated(*name_of(term)));
  }

  Ref rewrite_call(Call call) {
    for (Ref& argument : call.arguments) {
      argument = rewrite(argument);
    }
    const Signature* signature = demands_.signature(*call.target);
    if (signature == nullptr || signature->strict.empty()) {
      return terms_.rebuild(call);
    }
    return terms_.saturate(std::move(call), signature->arity,
                           [&](Call whole) { return call_worker(std::move(whole), *signature); });
  }

  Ref call_worker(Call call, const Signature& signature) {
    std::vector<lambda::Binding> evaluations;
    for (const std::size_t position : signature.strict) {
      if (Ref& argument = call.arguments[position]; !is_evaluated(argument)) {
        const Name name =
            is<Variable>(argument) ? terms_.fresh_like(*name_of(argument)) : terms_.fresh("v", argument->position);
        evaluations.push_back({name, std::exchange(argument, terms_.variable(name))});
      }
    }
    if constexpr (is_typed) {
      // The simplifier leaves a variable's demand without a name, and between two calls that would prevent a fork.
      std::ranges::stable_partition(evaluations, is<Variable>, &lambda::Binding::value);
    }
    Ref result = terms_.rebuild(call);
    for (const lambda::Binding& evaluation : std::views::reverse(evaluations)) {
      result = terms_.strict(evaluation.name, evaluation.value, result);
    }
    return result;
  }

  Terms& terms_;
  Analysis demands_;
};

} // namespace

Ref evaluate_strictly(Workshop& shop, Ref term) {
  return shop.is_typed ? StrictRewriter(shop.terms, Needs(shop.terms, term)).rewrite(term)
                       : StrictRewriter(shop.terms, Demands(term)).rewrite(term);
}

} // namespace picalc::optimizer
