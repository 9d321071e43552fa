#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/unit.hpp"

namespace picalc::cps {

/// Throws std::logic_error unless binders are unique, names are used in scope and in their roles, each Lambda has the
/// shape of its Purpose, and continuations are used like a stack. A name that nothing binds is a free variable.
void check(const Unit& unit, const Term& term);

/// As `check`; besides, no argument is a Lambda.
void check_named(const Unit& unit, const Term& term);

} // namespace picalc::cps
