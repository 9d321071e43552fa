#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Gives each instance of the module's `deriving` clauses the least context that it needs.
void infer_derived_contexts(Program& program, const Module& module);

/// Sets Instance::parameters and Instance::superclasses, unless they are set. Refuses a missing superclass.
void find_superclasses(Program& program, Instance& instance);

} // namespace picalc::haskell
