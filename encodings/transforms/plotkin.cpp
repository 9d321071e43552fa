/// One transformation with two builders: Millikin's `τ in` and `τ φ`.

#include "encodings/transforms/plotkin.hpp"

#include "encodings/transforms/papers.hpp"

namespace picalc::transforms {

const Term* plotkin(const Program& program) {
  TermBuilder in(program.unit, program.term->position);
  return Plotkin<TermBuilder>(program, in).computation(*program.term);
}

const Term* fused(const Program& program, Evaluator::SourceRedexes redexes, std::uint64_t max_steps) {
  Evaluator phi(program.unit, program.term->position, redexes, max_steps);
  return phi.normal_form(Plotkin<Evaluator>(program, phi).computation(*program.term));
}

} // namespace picalc::transforms
