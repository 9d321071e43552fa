#include "encodings/one_pass.hpp"

#include "encodings/one_pass/prepare.hpp"
#include "encodings/one_pass/translator.hpp"
#include "picalc/lambda/tail_jumps.hpp"

namespace picalc::encodings {

const cps::Term* one_pass_cps(Unit& unit, const lambda::Term& program, Strategy strategy, bool parallel) {
  const lambda::Term& term = *lambda::with_tail_jumps(unit, program);
  return one_pass::Translator(unit, one_pass::prepare(unit, term, strategy, parallel), strategy, parallel).run();
}

} // namespace picalc::encodings
