#pragma once

// Finding out why required processes wait.

#include "scheduler/worker.hpp"

#include <optional>

namespace picalc::scheduler {

/// Follows each required task that waits for a thunk to the task that evaluates it, and so on. If that comes full
/// circle, the run ends with the thunk that sequential evaluation would have named. If it leads to the shelf, that task
/// is taken off and returned.
std::optional<Value> follow_waits(Machine& machine);

bool any_required_waiter(Machine& machine);

/// Ends a run in which nothing can move. Only the last worker to go idle may call it.
void finish_quiet_run(Machine& machine);

} // namespace picalc::scheduler
