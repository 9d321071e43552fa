// Into the optimiser's subset of the core, and out of it.

#include "optimizer/occurrences.hpp"
#include "optimizer/passes.hpp"

#include <algorithm>
#include <ranges>
#include <unordered_map>

namespace picalc::optimizer {
namespace {

class Normaliser {
public:
  Normaliser(Workshop& shop, bool sparks)
      : terms_(shop.terms), by_value_(shop.strategy == Strategy::Value), sparks_(sparks) {}

  Ref rewrite(Ref term) {
    return match(term->form, [&](const auto& form) { return rewrite(form, term); });
  }

private:
  /// What call-by-value evaluates before some term, in order.
  using Steps = std::vector<lambda::Binding>;

  template <typename Form> Ref rewrite(const Form& /*form*/, Ref term) { return descend(term); }
  Ref descend(Ref term) {
    return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
  }

  Ref choose(Ref condition, Ref consequent, Ref alternative, Ref like) {
    return terms_.make(If{rewrite(condition), consequent, alternative}, like->position);
  }

  Ref rewrite(const lambda::Not& form, Ref term) {
    return choose(form.operand, terms_.boolean(false, term->position), terms_.boolean(true, term->position), term);
  }

  Ref rewrite(const Binary& form, Ref term) {
    if (form.op == Operator::And) {
      return choose(form.left, rewrite(form.right), terms_.boolean(false, term->position), term);
    }
    return form.op == Operator::Or ? choose(form.left, terms_.boolean(true, term->position), rewrite(form.right), term)
                                   : descend(term);
  }

  Ref rewrite(const lambda::Seq& form, Ref /*term*/) {
    const Ref first = rewrite(form.first);
    return terms_.strict(std::nullopt, first, rewrite(form.result));
  }

  Ref rewrite(const lambda::Par& form, Ref term) { return sparks_ ? descend(term) : rewrite(form.result); }

  Ref rewrite(const Let& form, Ref /*term*/) {
    std::vector<lambda::Group> groups = form.groups;
    for (lambda::Group& group : groups) {
      for (const lambda::Binding& binding : group.bindings) {
        arities_[binding.name] = callable(binding.name, binding.value).parameters.size();
      }
      for (lambda::Binding& binding : group.bindings) {
        binding.value = rewrite(binding.value);
      }
    }
    Ref body = rewrite(form.body);
    for (lambda::Group& group : std::views::reverse(groups)) {
      const lambda::Binding first = group.bindings.front();
      body = is_ready(first.value) ? terms_.let(std::move(group), body) : terms_.strict(first.name, first.value, body);
    }
    return body;
  }

  Ref rewrite(const Construct& /*form*/, Ref term) { return with_ready_subterms(term); }
  Ref rewrite(const Jump& /*form*/, Ref term) { return with_ready_subterms(term); }

  Ref with_ready_subterms(Ref term) {
    Steps steps;
    const Ref result = terms_.map(term, [&](Ref subterm) { return ready(rewrite(subterm), steps); });
    return after(steps, result);
  }

  /// An argument waits for the calls to its left, but giving a known function some of its arguments does nothing.
  Ref rewrite(const Application& /*form*/, Ref term) {
    const Call call = call_of(term);
    const std::size_t arity = call.target ? arities_[*call.target] : callable({}, call.head).parameters.size();
    Steps steps;
    Ref result = rewrite(call.head);
    for (std::size_t position = 0; position < call.arguments.size(); ++position) {
      const Ref argument = rewrite(call.arguments[position]);
      if (!is_ready(argument) && position >= arity) {
        result = ready(result, steps);
      }
      result = terms_.make(Application{result, ready(argument, steps)}, call.positions[position]);
    }
    return after(steps, result);
  }

  /// The term has been rewritten, so a constructor's fields are ready.
  [[nodiscard]] bool is_ready(Ref term) const { return !by_value_ || is_atom(term) || is_value(term); }

  Ref ready(Ref term, Steps& steps) {
    if (is_ready(term)) {
      return term;
    }
    steps.push_back({terms_.fresh("v", term->position), term});
    return terms_.variable(steps.back().name);
  }

  Ref after(const Steps& steps, Ref result) {
    for (const lambda::Binding& step : std::views::reverse(steps)) {
      result = terms_.strict(step.name, step.value, result);
    }
    return result;
  }

  Terms& terms_;
  bool by_value_;
  bool sparks_;
  std::unordered_map<Name, std::size_t> arities_;
};

Ref merge_lets(Terms& terms, Ref term) {
  if (!is<Let>(term)) {
    return terms.map(term, [&](Ref subterm) { return merge_lets(terms, subterm); });
  }
  Let merged{{}, term};
  for (; is<Let>(merged.body); merged.body = scope_of(merged.body)) {
    for (lambda::Binding& binding : merged.groups.emplace_back(as<Let>(merged.body)->groups.front()).bindings) {
      binding.value = merge_lets(terms, binding.value);
    }
  }
  merged.body = merge_lets(terms, merged.body);
  return terms.make(std::move(merged), term->position);
}

} // namespace

Ref normalise(Workshop& shop, Ref term, bool sparks) { return Normaliser(shop, sparks).rewrite(term); }

Ref tidy(Workshop& shop, Ref term) { return merge_lets(shop.terms, Occurrences(shop.terms).analyse(term)); }

} // namespace picalc::optimizer
