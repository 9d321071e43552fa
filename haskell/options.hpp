#pragma once

#include "picalc/strategy.hpp"

namespace picalc::haskell {

struct Options {
  Strategy strategy = Strategy::Need;
  bool is_concurrent = true;   ///< Otherwise there are no channels, and the library blocks where it would wait on one.
  bool can_catch = true;       ///< Otherwise an exception is reported where it is thrown.
  bool checks_library = false; ///< All of each module that is imported.
};

} // namespace picalc::haskell
