/// Call-by-name unfolding (Nielsen and Sørensen, Figs. 6 and 7). With folding, it is Wadler's deforestation.

#include "encodings/normal_forms/normal_forms.hpp"
#include "encodings/normal_forms/single_uses.hpp"
#include "encodings/normal_forms/unfolder.hpp"

namespace picalc::normal_forms {
namespace {

class Deforestation final : public Unfolder {
public:
  using Unfolder::Unfolder;

private:
  const Term* unfold(const Term& term, const Frame* context) override {
    terms.spend();
    if (is<lambda::Application>(term) || is<lambda::Case>(term) || is<lambda::If>(term)) {
      const Frame frame{&term, 0, context};
      return unfold(*lambda::children(term).front(), &frame);
    }
    if (is_definition(term)) {
      return fold(term, context);
    }
    if (context != nullptr && reduces(*context->term, term)) {
      return fold(*terms.with_child(*context->term, 0, &term), context->outer);
    }
    if (const auto* let = as<lambda::Let>(term)) {
      return terms.map(term, [&](const Term& part) { return unfold(part, &part == let->body ? context : nullptr); });
    }
    if (is<lambda::Error>(term)) {
      return &term;
    }
    // Each subterm is in a dead context.
    return stuck(terms.map(term, [this](const Term& part) { return unfold(part, nullptr); }), context);
  }

  /// The context of a `case` that cannot choose moves into its arms.
  const Term* stuck(const Term* residual, const Frame* context) {
    if (context == nullptr) {
      return residual;
    }
    if (const auto* call = as<lambda::Application>(*context->term)) {
      return stuck(terms.apply(residual, {unfold(*call->argument, nullptr)}), context->outer);
    }
    std::size_t place = 0;
    return terms.map(*context->term,
                     [&](const Term& arm) { return place++ == 0 ? residual : unfold(arm, context->outer); });
  }
};

} // namespace

const Term* deforest(Unit& unit, const Term& term, std::size_t budget) {
  return within_budget(unit, term, budget, [&](Terms& terms) {
    require_pure(unit, term, true, "deforestation");
    const Term* residual = Deforestation(terms, lift_definitions(unit, terms, term, false)).run();
    return inline_single_uses(terms, *residual, false);
  });
}

} // namespace picalc::normal_forms
