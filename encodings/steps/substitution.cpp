// Call-by-name and call-by-value (Maurer, Figs. 22 and 25). A variable is not a value.
//
//     E ::= [] | E M              (λx. M) N → M{N/x}    beta_n
//     E ::= [] | E M | V E        (λx. M) V → M{V/x}    beta_v

#include "encodings/steps/rewriting.hpp"
#include "picalc/lambda/traversal.hpp"

namespace picalc::steps {
namespace {

class Substitution final : public Rewriting {
public:
  using Rewriting::Rewriting;

private:
  [[nodiscard]] Focus decompose(const Term& term) const override {
    if (is<lambda::Variable>(term)) {
      return {Focus::Kind::Variable, &term};
    }
    const std::vector<const Term*> parts = lambda::children(term);
    for (std::size_t i = 0; i < operand_count(term, options().strategy); ++i) {
      if (const Focus inner = decompose(*parts[i]); inner.kind != Focus::Kind::Answer) {
        return inner;
      }
    }
    return {has_value_form(term) ? Focus::Kind::Answer : Focus::Kind::Operation, &term};
  }

  Contraction contract(const Focus& redex) override {
    if (const auto* let = as<lambda::Let>(*redex.term); let != nullptr && let->groups.front().recursive) {
      return {"rec", unrolled(*let)};
    }
    const Decision decision = decide(unit(), *redex.term, options().arguments);
    const char* beta = options().strategy == Strategy::Name ? "beta_n" : "beta_v";
    return {is<lambda::Application>(*redex.term) ? beta : decision.rule,
            substitute(unit(), *decision.result, decision.bindings)};
  }

  /// `let D in M → M{let D in x / x}` for each x of D. If M is such an x, its value takes its place first.
  [[nodiscard]] const Term* unrolled(const lambda::Let& let) const {
    const Bindings& values = let.groups.front().bindings;
    Bindings knots = values;
    for (lambda::Binding& knot : knots) {
      const Position position = knot.value->position;
      knot.value = within(unit(), let.groups, make(unit(), lambda::Variable{knot.name}, position), position);
    }
    const Term* body = is<lambda::Variable>(*let.body) ? substitute(unit(), *let.body, values) : let.body;
    return substitute(unit(), *body, knots);
  }
};

} // namespace

std::unique_ptr<Reduction> by_substitution(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<Substitution>(unit, program, options);
}

} // namespace picalc::steps
