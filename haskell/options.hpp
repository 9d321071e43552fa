#pragma once

#include "picalc/strategy.hpp"

namespace picalc::haskell {

struct Options {
  Strategy strategy = Strategy::Need;
  bool is_concurrent = true; ///< Otherwise there are no channels, and the library blocks where it would wait on one.

  bool checks_library = false; ///< All of each module that is imported.
};

} // namespace picalc::haskell
