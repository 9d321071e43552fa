#pragma once

#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

namespace picalc::pi {

/// Reads the unit's source as a `.pi` process, which may have free names. Throws Refusal.
const Process* parse(Unit& unit);

} // namespace picalc::pi
