#pragma once

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// Runs the worker's processes, until it has none left or the run has ended.
void dispatch(Worker& worker);

} // namespace picalc::scheduler
