#pragma once

// A Task object is a process that is not running: its code, its captured stack, and its arguments.

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// A required task that will jump to `code` with `first` and then `rest`, none of which is untagged.
Value make_task(Worker& worker, Code code, Value stack, Value first, std::span<const Word> rest);

/// A task that demands a variable for another node, and gives Network::end_job the ticket and the value or Failure.
Value make_job(Worker& worker, Value variable, Value ticket, Need need);

/// Turns the running process into a task, and leaves the worker without one.
Value suspend(Worker& worker);

/// Makes a task the running process.
void resume(Worker& worker, Value task);

/// Queues a task to run soon on this worker.
void make_ready(Worker& worker, Value task);

/// These take a Task object.
bool is_speculative(Value task);
Code code_of_task(Value task);
Value stack_of(Value task);
/// `nothing` unless the task is a job.
Value ticket_of(const Image& image, Value task);

} // namespace picalc::scheduler
