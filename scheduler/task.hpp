#pragma once

// A Task object is a process that is not running: its code, its captured stack, and its arguments.

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// A required task that will jump to `code` with `first` and then `rest`, none of which is untagged.
Value make_task(Worker& worker, Code code, Value stack, Value first, std::span<const Word> rest);

/// Turns the running process into a task, and leaves the worker without one.
Value suspend(Worker& worker);

/// Makes a task the running process.
void resume(Worker& worker, Value task);

/// Queues a task to run soon on this worker.
void make_ready(Worker& worker, Value task);

/// These two take a Task object.
bool is_speculative(Value task);
Value stack_of(Value task);

} // namespace picalc::scheduler
