#pragma once

// Note [Speculation]
// A spark is a demand that nobody waits for, run by a worker that has nothing else to do. It cannot change the outcome:
//
// - Its failure is stored in the thunks that it was evaluating, and raised by a real demand on one of them.
// - It never holds up the end of the run, and gets few time slices while a required process can run.
// - A major collection drops it if nobody else can reach any of its thunks.
// - When memory runs short, or nothing required is left, speculation is *held*: no spark starts, and those under way
//   go to a shelf, from which one returns only while a required process waits for it.
//
// A spark that touches a general channel or starts a process has effects that others may count on, so it becomes
// required.
//
// Note [Forks]
// The code for `fork l, r. (M | N | l(a). r(b). P)` pushes a frame and runs M; the frame runs N, then P. That costs
// what the sequential code costs. When a core is idle, the worker looks down its stack for the oldest such frame,
// copies it into a thunk for N, sparks that, and changes the frame's code to one that demands the thunk. So the join,
// and the left-to-right order of failures, are those of thunks. A frame that is about to demand a variable is a fork
// that needs no preparation.

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// Makes the oldest spark that is still worth running the worker's process.
bool start_spark(Worker& worker);

/// Promotes the oldest fork of the running process, if it has one, to the first spark of `taker`.
bool spark_oldest_fork(Worker& worker, Worker& taker);

/// Gives a fork, half of the sparks and half of the speculative tasks away. Returns how many in all.
std::size_t share_speculation(Worker& worker, Worker& taker);

/// Moves the worker's speculative tasks to the shelf, and back.
void shelve(Worker& worker);
void unshelve(Worker& worker);

} // namespace picalc::scheduler
