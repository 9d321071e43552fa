// Call-by-need with rules that act at a distance (Maurer, Fig. 38).
//
//     B[λx. M] N            → B[let x = N in M]        beta_d
//     let x = B[V] in E[x]  → B[let x = V in E[V]]     deref_d

#include "encodings/steps/lazy_rewriting.hpp"

namespace picalc::steps {
namespace {

class DistanceCalculus final : public LazyRewriting {
public:
  using LazyRewriting::LazyRewriting;

private:
  Contraction contract(const Focus& redex) override {
    if (redex.kind == Focus::Kind::Demand) {
      return {"deref_d", dereference(redex)};
    }
    return operate_at_a_distance(*redex.term, "beta_d");
  }
};

} // namespace

std::unique_ptr<Reduction> at_a_distance(const Unit& unit, const Term& program, const Options& options) {
  return std::make_unique<DistanceCalculus>(unit, program, options);
}

} // namespace picalc::steps
