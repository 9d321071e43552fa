#include "scheduler/failure.hpp"

#include "scheduler/format.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"
#include "scheduler/thunk.hpp"

#include <fmt/format.h>
#include <utility>

namespace picalc::scheduler {
namespace {

std::string explain(const Machine& machine, Problem problem, const Site& site, Value culprit) {
  const std::uint32_t nodes = machine.workers.front()->nodes;
  const std::string found = describe(machine.image, culprit);
  switch (problem) {
  case Problem::Error:
    return site.subject;
  case Problem::NotInteger:
    return fmt::format("`{}` needs an integer, but got {}", site.subject, found);
  case Problem::NotBoolean:
    return fmt::format("a condition must be True or False, but this is {}", found);
  case Problem::NotName:
    return fmt::format("only a function or a channel can be used here, but this is {}", found);
  case Problem::NoMatch:
    return fmt::format("no pattern of this `case` matches {}", found);
  case Problem::WrongArity:
    return fmt::format("a message of length {} met an input of another length; make the two agree", number_of(culprit));
  case Problem::Incomparable:
    return fmt::format("`{}` cannot compare {} here; it takes two integers, or two constructors that differ or have no "
                       "fields",
                       site.subject, found);
  case Problem::DivisionByZero:
    return "division by zero";
  case Problem::MissingArgument:
    return fmt::format("there is no argument {}: the program was given {}; put integers after it on the command line",
                       number_of(culprit), machine.options.arguments.size());
  case Problem::NoSuchNode:
    return fmt::format("there is no node {}: {}; use `at (i % nodes)`", number_of(culprit),
                       nodes == 1 ? "the only node is 0" : fmt::format("they are 0 to {}", nodes - 1));
  case Problem::ValueLost:
    return fmt::format("a value that the program needs was on node {}", number_of(culprit));
  case Problem::BadOperand:
    return fmt::format("`{}` got an operand of the wrong kind, or out of range", site.subject);
  case Problem::Raised:
    return fmt::format("{} was raised, and no `#try` caught it", found);
  case Problem::TooLarge:
    return fmt::format("the heap is exhausted: it has no room for the result of `{}`; raise --max-heap, or "
                       "PICALC_MAX_HEAP for a built program",
                       site.subject);
  }
  return {};
}

bool runs_spark(const Worker& worker) {
  std::span<const Word> frames = worker.frames();
  while (next_segment(frames) != nothing) {
    frames = frames_of(next_segment(frames));
  }
  return Code{frames[frames.size() - bottom_words]} == worker.machine.image.stubs.spark_done;
}

/// Pops frames, and fails the thunks that they were evaluating and the job that the process may be. Returns true if it
/// stopped at a TryFrame; otherwise only the very last frame is left.
bool unwind(Worker& worker, Value failure, bool can_be_caught) {
  Machine& machine = worker.machine;
  while (worker.frames().size() > bottom_words || next_segment(worker.frames()) != nothing) {
    const Object frame(worker.stack);
    if (worker.frames().size() == bottom_words) {
      restore_stack(worker, next_segment(worker.frames()));
      continue;
    }
    if (frame_info(frame).kind == CodeKind::TryFrame && can_be_caught) {
      return true;
    }
    if (frame_info(frame).kind == CodeKind::UpdateFrame) {
      settle(worker, frame[1], Kind::Failed, failure);
    } else if (frame.header().code() == machine.image.stubs.job_frame) {
      machine.network->end_job(worker, frame[1], failure);
    }
    worker.stack += frame.header().words();
  }
  return false;
}

} // namespace

std::string diagnostic(const Site& site, std::string_view message) {
  return fmt::format("{}: error: {}\n{}", site.place, message, site.excerpt);
}

Value make_failure(Worker& worker, Problem problem, std::uint32_t site, Value culprit) {
  return worker.make(Kind::Failure, {small_integer(static_cast<std::int64_t>(problem)), culprit}, site);
}

[[gnu::noinline]] void fail(Worker& worker) {
  const auto problem = std::exchange(worker.lacks_room, false) ? Problem::TooLarge : static_cast<Problem>(worker.count);
  raise(worker, make_failure(worker, problem, worker.site, worker.argument(0)));
}

[[gnu::noinline]] void raise(Worker& worker, Value failure) {
  const Object object(failure);
  const auto problem = static_cast<Problem>(small_number(object[1]));
  if (problem == Problem::Raised && unwind(worker, failure, true)) {
    worker.return_value(object[2]);
    worker.busy = true;
    return;
  }
  if (runs_spark(worker)) {
    unwind(worker, failure, false);
  } else {
    report(worker, problem, object.header().id(), object[2]);
  }
  worker.busy = false;
}

[[gnu::noinline]] void report(Worker& worker, Problem problem, std::uint32_t site, Value culprit) {
  Machine& machine = worker.machine;
  const Site& place = machine.image.sites[site];
  machine.finish(problem == Problem::TooLarge ? Outcome::HeapExhausted : Outcome::Failed,
                 diagnostic(place, explain(machine, problem, place, culprit)));
}

} // namespace picalc::scheduler
