#include "encodings/steps/rewriting.hpp"

#include "picalc/lambda/marked_printer.hpp"

namespace picalc::steps {

Move Rewriting::step() {
  const Focus focus = decompose(*now_.term);
  if (focus.kind == Focus::Kind::Answer) {
    return answer(unit().symbols, *focus.term);
  }
  if (focus.kind == Focus::Kind::Variable) {
    return stuck_on(unit().symbols, *focus.term);
  }
  if (focus.kind == Focus::Kind::Cycle) {
    fail_as_cyclic(unit().symbols[as<lambda::Variable>(*focus.term)->name]);
  }
  const Contraction contraction = contract(focus);
  // See Note [Substitution without renaming].
  now_ = snapshot(unit().symbols, *replace(unit(), *now_.term, focus.term, contraction.term));
  follow_renaming(now_.origins);
  return contraction.rule;
}

std::string Rewriting::text() {
  const Focus focus = decompose(*now_.term);
  const Term* redex = focus.kind == Focus::Kind::Answer ? nullptr : focus.term;
  return lambda::print(unit(), *now_.term, {.redex = redex, .keyword = keywords(), .keeps_lambdas = true});
}

} // namespace picalc::steps
