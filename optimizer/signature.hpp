#pragma once

#include "optimizer/terms.hpp"

namespace picalc::optimizer {

/// What a caller may do for a function or a join point.
struct Signature {
  std::size_t arity = 0;
  std::vector<std::size_t> strict; ///< The parameters that it may evaluate, in the order to do it.
};

} // namespace picalc::optimizer
