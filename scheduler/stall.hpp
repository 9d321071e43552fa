#pragma once

// Finding out why required processes wait.

#include "scheduler/worker.hpp"

#include <optional>

namespace picalc::scheduler {

/// Follows each required task that waits for a thunk to the task that evaluates it, and so on. If that leads to the
/// shelf, that task is taken off and returned.
std::optional<Value> follow_waits(Machine& machine);

/// Whether a required task waits for a thunk that may still get its value: one in a cycle does not count.
bool any_required_waiter(Machine& machine);

/// Ends a run in which nothing can move. Only the last worker to go idle may call it. A thunk that needs itself is
/// reported only now, since until now another process might have answered; the one named is the one that sequential
/// evaluation would have named.
void finish_quiet_run(Machine& machine);

} // namespace picalc::scheduler
