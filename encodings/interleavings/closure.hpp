#pragma once

#include "picalc/pi/process.hpp"
#include "picalc/reference/run.hpp"

#include <cstddef>

namespace picalc::interleavings {

using reference::Environment;
using reference::Failure;
using reference::Handle;
using reference::Value;

/// A process under a substitution, which the environment stands for.
struct Closure {
  const pi::Process* code;
  Environment environment;
  /// Where a raised value goes: nowhere (an integer), to the channel of a `try`, or through a running thunk (data that
  /// holds its channel and the next catcher). See Note [Raising in the reducer] in picalc/pi/catchers.hpp.
  Value catcher{};
};

/// Thrown when a process or a value outgrows `most_nodes`, or a run has used up its names.
struct TooLarge {};

inline constexpr std::size_t most_nodes = 100'000;

} // namespace picalc::interleavings
