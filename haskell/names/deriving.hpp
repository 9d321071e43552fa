#pragma once

// Derived instances (chapter 11 of the Report). Their methods are written as Haskell text, when they are first needed.

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Refuses an instance that cannot be derived, and marks one that a newtype borrows. Returns the constraints that its
/// methods and superclasses need.
Types plan_derivation(Program& program, Instance& instance);

/// Equations in terms of the library's core, in which the type's constructors are K0, K1 and so on.
std::string derived_methods(Program& program, const Instance& instance);

} // namespace picalc::haskell
