#pragma once

// Note [Effects stay at home]
// An array that is not frozen never leaves the node that made it. Elsewhere it is a Remote, as a channel is. Handles,
// timers, the arguments and the globals are the root's. A primitive that needs what another node has is done there,
// while its worker waits; so effects keep their order wherever a thunk happens to be evaluated. It costs a round trip,
// and work that would pay that is not given away unasked. An array that is frozen travels by value.

#include "scheduler/machine.hpp"

#include <string_view>

namespace picalc::scheduler {

inline bool is_off_root(const Worker& worker) {
  return worker.machine.network != nullptr && !worker.machine.network->is_root();
}

inline Value ask_root(Worker& worker, std::string_view primitive, std::initializer_list<Value> operands) {
  return worker.machine.network->perform(worker, nothing, primitive, operands);
}

/// For a primitive whose first operand is not an array of this node.
[[gnu::noinline]] inline Value ask_owner(Worker& worker, std::string_view primitive,
                                         std::initializer_list<Value> operands) {
  const Value array = *operands.begin();
  return is(array, Kind::Remote) ? worker.machine.network->perform(worker, array, primitive, operands) : bad_operand;
}

/// The first `count` elements of Words on any node, or all, as an array that can be read here and travels by value.
/// Returns `bad_operand` if there are no such elements.
Value snapshot_words(Worker& worker, Value words, std::optional<std::size_t> count = std::nullopt);

} // namespace picalc::scheduler
