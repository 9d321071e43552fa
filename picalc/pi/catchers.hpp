#pragma once

// Note [Raising in the reducer]
// The reducer has no stack, so each process knows its innermost Catcher, and tells it with every message. A server or a
// thunk runs under that of the message that starts it. Any other input goes on under its own.

#include "picalc/pi/process.hpp"
#include "picalc/reference/value.hpp"

#include <unordered_set>

namespace picalc::pi {

/// A `try`, or a thunk that is running.
struct Catcher {
  reference::Value channel;
  bool is_thunk;
  std::size_t outer; ///< Among the reducer's catchers, of which the first stands for none.
};

struct Catchers {
  bool has_try = false;
  /// The inputs that are not replicated, and have a replicated input on their own channel inside.
  std::unordered_set<const Input*> thunks;
};

Catchers find_catchers(const Process& process);

} // namespace picalc::pi
