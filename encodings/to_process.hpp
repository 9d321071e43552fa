#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

namespace picalc::encodings {

/// Reads a named CPS term as a process (Maurer's P, Figs. 32 and 37), reducing administrative redexes on the way.
const pi::Process* to_process(Unit& unit, const cps::Term& named);

} // namespace picalc::encodings
