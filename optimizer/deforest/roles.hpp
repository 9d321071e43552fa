#pragma once

// What a function can be in a pipeline.

#include "optimizer/terms.hpp"

namespace picalc::optimizer {

/// What a function does with a parameter that it mentions at most once on each path.
enum class Use : std::uint8_t {
  Other,
  Returned, ///< Or handed on to another function in a tail call.
  TakenApart,
  TakenApartFirst, ///< Before anything else happens, so a call is an evaluation context for that argument.
};

struct Role {
  std::vector<Use> uses;
  bool produces = false; ///< It builds data, or leaves that to another function.
};

/// A function with `par` or `at` has no role, so that no parallelism is fused away.
Role role_of(Workshop& shop, const Callable& function);

} // namespace picalc::optimizer
