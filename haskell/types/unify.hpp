#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

enum class Unified : std::uint8_t {
  Yes,
  Differ,
  Infinite,
  Escapes,     ///< An unknown would stand for a rigid type from inside its scope.
  Polymorphic, ///< An unknown would stand for a Forall.
};

/// Solves unknowns so that the types are the same. If that fails, some may be solved all the same.
Unified unify(Program& program, Type* left, Type* right);

/// Moves the type's unknowns out to that level, so that no binding inside generalises them.
void lower_levels(Type* type, int level);

} // namespace picalc::haskell
