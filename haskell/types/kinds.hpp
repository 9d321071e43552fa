#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Refuses a type of the module that is not well kinded (section 4.6 of the Report). As in today's GHC, a parameter
/// whose kind its declaration leaves open takes any.
void check_kinds(Program& program, const Module& module);

} // namespace picalc::haskell
