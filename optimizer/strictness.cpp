// Evaluates what is sure to be needed instead of suspending it. See Note [Strictness keeps the order of failures] in
// demands.hpp.
//
// This is the worker/wrapper split, with the wrapper inlined: each call evaluates the strict arguments, and a function
// that is used as a value gets a λ that does. The encoding then sees that the function is only ever passed values, and
// passes them without a variable, and integers without a tag. Strict bindings in a row become forks there.

#include "optimizer/demands.hpp"
#include "optimizer/passes.hpp"

#include <ranges>

namespace picalc::optimizer {
namespace {

class StrictRewriter {
public:
  StrictRewriter(Terms& terms, Ref program) : terms_(terms), demands_(program) {}

  Ref rewrite(Ref term) {
    if (Call call = call_of(term); call.target) {
      return rewrite_call(std::move(call));
    }
    if (is<Let>(term) && !is_recursive(term)) {
      const lambda::Binding binding = as<Let>(term)->groups.front().bindings.front();
      if (!is_value(binding.value) && demands_.claim(binding.name, scope_of(term))) {
        const Ref value = rewrite(binding.value);
        return terms_.strict(binding.name, value, rewrite(scope_of(term)));
      }
    }
    return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
  }

private:
  [[nodiscard]] bool is_evaluated(Ref term) const {
    return is_value(term) || (is<Variable>(term) && demands_.is_evaluated(*name_of(term)));
  }

  Ref rewrite_call(Call call) {
    for (Ref& argument : call.arguments) {
      argument = rewrite(argument);
    }
    const Demands::Signature* signature = demands_.signature(*call.target);
    if (signature == nullptr || signature->strict.empty()) {
      return terms_.rebuild(call);
    }
    return call.arguments.size() >= signature->arity ? call_worker(std::move(call), *signature)
                                                     : wrap(std::move(call), *signature);
  }

  Ref call_worker(Call call, const Demands::Signature& signature) {
    std::vector<lambda::Binding> evaluations;
    for (const std::size_t position : signature.strict) {
      if (Ref& argument = call.arguments[position]; !is_evaluated(argument)) {
        const Name name =
            is<Variable>(argument) ? terms_.fresh_like(*name_of(argument)) : terms_.fresh("v", argument->position);
        evaluations.push_back({name, std::exchange(argument, terms_.variable(name))});
      }
    }
    Ref result = terms_.rebuild(call);
    for (const lambda::Binding& evaluation : std::views::reverse(evaluations)) {
      result = terms_.strict(evaluation.name, evaluation.value, result);
    }
    return result;
  }

  /// The arguments that it has are named outside the λ, so that they stay shared.
  Ref wrap(Call call, const Demands::Signature& signature) {
    const Position position = call.head->position;
    std::vector<lambda::Binding> given;
    for (Ref& argument : call.arguments) {
      const Name name = terms_.fresh("x", argument->position);
      given.push_back({name, std::exchange(argument, terms_.variable(name))});
    }
    Names missing;
    while (call.arguments.size() < signature.arity) {
      call.arguments.push_back(terms_.variable(missing.emplace_back(terms_.fresh("y", position))));
    }
    Ref result = terms_.abstract(missing, call_worker(std::move(call), signature));
    for (const lambda::Binding& binding : given) {
      result = terms_.let(binding.name, binding.value, result);
    }
    return result;
  }

  Terms& terms_;
  Demands demands_;
};

} // namespace

Ref evaluate_strictly(Workshop& shop, Ref term) { return StrictRewriter(shop.terms, term).rewrite(term); }

} // namespace picalc::optimizer
