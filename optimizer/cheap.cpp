// A little arithmetic on values, if it cannot fail, is done at once, needed or not: that costs less than its thunk.

#include "optimizer/effects.hpp"
#include "optimizer/passes.hpp"

#include <ranges>

namespace picalc::optimizer {
namespace {

constexpr std::size_t largest_cheap = 9;

class CheapRewriter {
public:
  CheapRewriter(Terms& terms, Ref program) : terms_(terms), effects_(program) {}

  Ref rewrite(Ref term) {
    if (is<Let>(term) && !is_recursive(term)) {
      if (const lambda::Binding binding = as<Let>(term)->groups.front().bindings.front(); is_cheap(binding.value)) {
        return terms_.strict(binding.name, binding.value, rewrite(scope_of(term)));
      }
    }
    Evaluations evaluations;
    Ref result = rewrite_parts(term, evaluations);
    for (const lambda::Binding& evaluation : std::views::reverse(evaluations)) {
      result = terms_.strict(evaluation.name, evaluation.value, result);
    }
    return result;
  }

private:
  using Evaluations = std::vector<lambda::Binding>;

  [[nodiscard]] bool is_cheap(Ref term) const {
    return is<Binary>(term) && size_of(term, largest_cheap) <= largest_cheap && effects_.of(term) == Effect::None &&
           !any_subterm(term, [&](Ref part) {
             return !is<Binary>(part) && !(is_atom(part) && effects_.of(part) == Effect::Value);
           });
  }

  Ref rewrite_parts(Ref term, Evaluations& evaluations) {
    std::size_t position = 0;
    return terms_.map(term, [&](Ref part) {
      const bool is_first = position++ == 0;
      if (is<Application>(term) && is_first && is<Application>(part)) {
        return rewrite_parts(part, evaluations);
      }
      if (is<Let>(term) && is_recursive(term) && is<Construct>(part)) {
        return part; // Its fields may mention the group, and it must stay a value.
      }
      const bool is_delayed = is<Construct>(term) || is<Jump>(term) || (is<Application>(term) && !is_first) ||
                              (is<Let>(term) && !is_recursive(term) && is_first);
      return is_delayed ? rewrite_delayed(part, evaluations) : rewrite(part);
    });
  }

  /// A constructor is built where it is passed, so its fields' evaluations go outside too.
  Ref rewrite_delayed(Ref term, Evaluations& evaluations) {
    if (!is_cheap(term)) {
      return is<Construct>(term) ? rewrite_parts(term, evaluations) : rewrite(term);
    }
    evaluations.push_back({terms_.fresh("v", term->position), term});
    return terms_.variable(evaluations.back().name);
  }

  Terms& terms_;
  Effects effects_;
};

} // namespace

Ref evaluate_cheaply(Workshop& shop, Ref term) { return CheapRewriter(shop.terms, term).rewrite(term); }

} // namespace picalc::optimizer
