#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

namespace picalc::encodings {

/// The CPS transform of normal runs: tail-conscious, with no administrative redexes, going on to `ret`. Unless
/// `parallel`, the result has no Fork and no Spark. Under call-by-value the program must have passed
/// `require_call_by_value`.
const cps::Term* one_pass_cps(Unit& unit, const lambda::Term& program, Strategy strategy, bool parallel);

} // namespace picalc::encodings
