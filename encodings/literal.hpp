#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

namespace picalc::encodings {

/// The uniform CPS transform as Maurer prints it (Figs. 24 and 35), administrative redexes and all, applied to `ret`.
/// Under every strategy each λ-variable, free ones too, is a name that takes a continuation.
const cps::Term* literal_cps(Unit& unit, const lambda::Term& program, Strategy strategy);

} // namespace picalc::encodings
