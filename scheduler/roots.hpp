#pragma once

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// Calls `visit` with each argument and stack word of the running process that holds a value.
template <typename Visit> void for_each_running_slot(Worker& worker, Visit visit) {
  if (!worker.busy) {
    return;
  }
  const CodeInfo& code = info(worker.code);
  for (std::size_t position = 0; position < code.arity; ++position) {
    if (position >= raw_argument_limit || ((code.raw_arguments >> position) & 1) == 0) {
      visit(worker.arguments[position]);
    }
  }
  for_each_slot(worker.frames(), visit);
}

} // namespace picalc::scheduler
