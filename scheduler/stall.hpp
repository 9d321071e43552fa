#pragma once

// Finding out why required processes wait.

#include "scheduler/worker.hpp"

#include <map>
#include <optional>
#include <vector>

namespace picalc::scheduler {

/// Follows each required task that waits for a thunk to the task that evaluates it, and so on. If that leads to the
/// shelf, that task is taken off and returned.
std::optional<Value> follow_waits(Machine& machine);

/// Whether a required task waits for a thunk that this node may still give its value.
bool any_required_waiter(Machine& machine);

/// A required task that waits, directly or through others, for a thunk on another node.
struct AwayNeed {
  Value ticket; ///< `nothing` unless the task is a job.
  Value thunk;
};
std::vector<AwayNeed> find_away_needs(Machine& machine);

/// Why nothing can move.
struct Stalls {
  std::optional<std::uint32_t> circular_site;   ///< Of a thunk that needs itself.
  std::map<std::uint32_t, std::int64_t> inputs; ///< How many wait at each site.
};
/// Adds those of this node, whose workers must all be at rest.
void add_stalls(Machine& machine, Stalls& stalls);

/// Ends a run in which nothing can move. No other worker may be running. A thunk that needs itself is
/// reported only now, since until now another process might have answered; the one named is the one that sequential
/// evaluation would have named.
void finish_quiet_run(Machine& machine, Stalls elsewhere);

} // namespace picalc::scheduler
