#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/unit.hpp"

#include <string>

namespace picalc::cps {

/// The term in the notation of Maurer's Fig. 36, with `new x := V in M` for `νx. x := V in M`. It has no final newline.
std::string print(const Unit& unit, const Term& term);

} // namespace picalc::cps
