#pragma once

// Note [Parts]
// LLVM takes nearly all the time of a compilation, and a module can use only one core. So a large program is cut into
// parts, each a module of its own that becomes an object file. The cut depends on the program alone, so that every
// machine makes the same code. Part 0 also has the static data and the support routines.
//
// Code that is not hot (closures/heat.hpp) goes into parts that LLVM does not optimise, and takes the shared way
// wherever there is one. That compiles several times as fast.

#include "native/closures/closures.hpp"
#include "native/emit/backend.hpp"

#include <vector>

namespace picalc::native {

struct Plan {
  std::vector<Effort> efforts;      ///< For each part.
  std::vector<std::size_t> part_of; ///< For each procedure, as is the next.
  std::vector<bool> is_hot;
};

/// `whole` asks for a single part.
Plan plan_parts(const ir::Program& program, const Closures& closures, bool whole);

} // namespace picalc::native
