#pragma once

#include "scheduler/worker.hpp"

#include <string>
#include <string_view>

namespace picalc::scheduler {

/// `FILE:LINE:COLUMN: error: message` and the excerpt.
std::string diagnostic(const Site& site, std::string_view message);

Value make_failure(Worker& worker, Problem problem, std::uint32_t site, Value culprit);

/// Request::Fail
void fail(Worker& worker);

/// What `#raise` raised goes to the nearest TryFrame, and the thunks on the way keep the failure. Without one, and for
/// any other problem, this ends the running process. If that is a spark or a job, its thunks keep the failure;
/// otherwise the run ends.
void raise(Worker& worker, Value failure);

/// Ends the run.
void report(Worker& worker, Problem problem, std::uint32_t site, Value culprit);

} // namespace picalc::scheduler
