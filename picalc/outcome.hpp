#pragma once

#include "picalc/position.hpp"

#include <cstdint>
#include <string>

namespace picalc {

/// How a program ends under the reference semantics.
struct Outcome {
  enum class Kind : std::uint8_t {
    Answer,
    Quiet, ///< A process that does not mention `ret` has nothing left to do.
    Failure,
    Deadlock,
    OutOfFuel,
  };

  Kind kind = Kind::Answer;
  std::string output;  ///< What a run writes to standard output, up to the failure if there is one.
  std::string message; ///< Why it failed, or which inputs wait in a deadlock.
  Position position;   ///< Where it failed.
  /// Messages received, except by `ret`, `print` and the continuations with which `ret` demands lazy fields.
  std::uint64_t communications = 0;
};

} // namespace picalc
