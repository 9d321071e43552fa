// Call-by-need in which each binding is suspended, active or a value (Maurer, Fig. 39).
//
//     B[λx. M] N              → B[let_s x = N in M]        beta_a
//     let_s x = M in E[x]     → let_a x = M in E[x]        act
//     let_a x = B[V] in E[x]  → B[let_v x = V in E[V]]     deact
//     let_v x = V in E[x]     → let_v x = V in E[V]        deref_a

#include "encodings/steps/lazy_rewriting.hpp"

#include <algorithm>

namespace picalc::steps {
namespace {

class AnnotatedCalculus final : public LazyRewriting {
public:
  using LazyRewriting::LazyRewriting;

private:
  enum class Phase : char { Suspended = 's', Active = 'a', Value = 'v' };

  Contraction contract(const Focus& redex) override {
    if (redex.kind != Focus::Kind::Demand) {
      return operate_at_a_distance(*redex.term, "beta_a");
    }
    phases_.resize(unit().symbols.name_count(), Phase::Suspended);
    Phase& phase = phases_[index(redex.binding->name)];
    if (phase == Phase::Suspended) {
      phase = Phase::Active;
      return {"act", redex.term};
    }
    return {std::exchange(phase, Phase::Value) == Phase::Active ? "deact" : "deref_a", dereference(redex)};
  }

  [[nodiscard]] Phase phase_of(Name variable) const {
    return index(variable) < phases_.size() ? phases_[index(variable)] : Phase::Suspended;
  }

  [[nodiscard]] bool may_enter(Name variable) const override { return phase_of(variable) != Phase::Suspended; }

  [[nodiscard]] std::function<std::string(Name)> keywords() const override {
    return [this](Name variable) { return std::string("let_") + static_cast<char>(phase_of(variable)); };
  }

  void follow_renaming(const std::vector<Name>& origins) override {
    std::vector<Phase> renamed(origins.size());
    std::ranges::transform(origins, renamed.begin(), [this](Name origin) { return phase_of(origin); });
    phases_ = std::move(renamed);
  }

  std::vector<Phase> phases_; ///< By name. Those beyond its end are suspended.
};

} // namespace

std::unique_ptr<Reduction> with_annotations(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<AnnotatedCalculus>(unit, program, options);
}

} // namespace picalc::steps
