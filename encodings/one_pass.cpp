#include "encodings/one_pass.hpp"

#include "encodings/one_pass/prepare.hpp"
#include "encodings/one_pass/translator.hpp"

namespace picalc::encodings {

const cps::Term* one_pass_cps(Unit& unit, const lambda::Term& program, Strategy strategy, bool parallel) {
  return one_pass::Translator(unit, one_pass::prepare(unit, program, strategy, parallel), strategy, parallel).run();
}

} // namespace picalc::encodings
