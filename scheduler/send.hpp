#pragma once

#include "scheduler/channel.hpp"

namespace picalc::scheduler {

/// Sends on any value, and finds out from the object how. If the turn is over, the worker is busy afterwards only if
/// the message started a process. The message may lie in the worker's arguments, from the second on.
void send(Worker& worker, Value name, std::span<const Word> message, Turn turn);

} // namespace picalc::scheduler
