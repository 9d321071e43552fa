#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

namespace picalc::lambda {

/// Reads the unit's source as a `.lam` term, which may have free variables. Throws Refusal.
const Term* parse(Unit& unit);

} // namespace picalc::lambda
