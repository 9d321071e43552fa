#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/unit.hpp"

namespace picalc::encodings {

/// The naming transform (Maurer, Fig. 28): every λ that is an argument gets a name and a definition.
const cps::Term* name_values(Unit& unit, const cps::Term& term);

} // namespace picalc::encodings
