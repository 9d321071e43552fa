// The call-by-need λ-calculus of Ariola et al. (Maurer, Fig. 34).
//
//     (λx. M) N                         → let x = N in M                      beta_need
//     (let y = L in A) N                → let y = L in A N                    lift
//     let x = V in E[x]                 → let x = V in E[V]                   deref
//     let x = (let y = L in A) in E[x]  → let y = L in let x = A in E[x]      assoc

#include "encodings/steps/lazy_rewriting.hpp"
#include "picalc/lambda/traversal.hpp"

namespace picalc::steps {
namespace {

class NeedCalculus final : public LazyRewriting {
public:
  using LazyRewriting::LazyRewriting;

private:
  Contraction contract(const Focus& redex) override {
    return redex.kind == Focus::Kind::Demand ? demand(redex) : lift_or_operate(*redex.term);
  }

  [[nodiscard]] Contraction lift_or_operate(const Term& term) const {
    const std::vector<const Term*> parts = lambda::children(term);
    for (std::size_t i = 0; i < operand_count(term, Strategy::Need); ++i) {
      if (const auto* let = as<lambda::Let>(*parts[i])) {
        return {"lift", within(unit(), let->groups, with_child(unit(), term, i, let->body), term.position)};
      }
    }
    return operate(term, "beta_need");
  }

  [[nodiscard]] Contraction demand(const Focus& redex) const {
    if (const auto* let = as<lambda::Let>(*redex.binding->value)) {
      return {"assoc", reassociate(*redex.term, redex.binding->name, let->groups, let->body)};
    }
    return {"deref", dereference(redex)};
  }
};

} // namespace

std::unique_ptr<Reduction> by_need(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<NeedCalculus>(unit, program, options);
}

} // namespace picalc::steps
