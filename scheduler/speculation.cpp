#include "scheduler/speculation.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"

#include <algorithm>
#include <optional>

namespace picalc::scheduler {
namespace {

/// How far the search for a fork follows the stack into the heap.
constexpr int searched_segments = 16;

bool is_fork(Object frame) {
  const CodeInfo& code = frame_info(frame);
  return code.kind == CodeKind::ForkFrame || (code.kind == CodeKind::DemandFrame && is_fresh_thunk(frame[code.first]));
}

struct Fork {
  Object frame;
  Value segment; ///< `nothing` if the frame is on the stack.
};

std::optional<Fork> oldest_fork(const Worker& worker) {
  std::optional<Fork> oldest;
  std::span<Word> frames = worker.frames();
  Value segment = nothing;
  for (int searched = 0; searched <= searched_segments; ++searched) {
    for_each_frame(frames, [&](Object frame) {
      if (is_fork(frame)) {
        oldest = {frame, segment};
      }
    });
    segment = next_segment(frames);
    if (segment == nothing) {
      break;
    }
    frames = frames_of(segment);
  }
  return oldest;
}

/// The frame's first raw word is spare: in the promoted frame it is the last value.
Value promote(Worker& worker, const Fork& fork) {
  const CodeInfo& code = frame_info(fork.frame);
  const Code* codes = worker.machine.image.codes + code.first;
  const std::size_t words = fork.frame.header().words();
  const Object thunk = worker.allocate(bits(codes[1]), words);
  std::copy_n(fork.frame.words() + 1, words - 1, thunk.words() + 1);
  fork.frame.set(1 + code.values, thunk.tagged(variable_tag));
  fork.frame.words()[0] = bits(codes[0]);
  if (fork.segment != nothing) {
    worker.wrote(Object(fork.segment));
  }
  return thunk.tagged(variable_tag);
}

std::size_t give_older_half(std::deque<Value>& from, std::deque<Value>& to) {
  const std::size_t count = (from.size() + 1) / 2;
  const auto end = from.begin() + static_cast<std::ptrdiff_t>(count);
  to.insert(to.end(), from.begin(), end);
  from.erase(from.begin(), end);
  return count;
}

} // namespace

bool start_spark(Worker& worker) {
  const std::optional<Value> thunk = worker.sparks.take();
  if (thunk) {
    const Stubs& stubs = worker.machine.image.stubs;
    reset_stack(worker, stubs.spark_done);
    worker.jump(stubs.demand, {*thunk});
    worker.need = Need::Speculative;
    worker.busy = true;
    worker.blocked = false;
  }
  return thunk.has_value();
}

bool spark_oldest_fork(Worker& worker, Worker& taker) {
  const std::optional<Fork> fork = worker.wants_sparks != 0 ? oldest_fork(worker) : std::nullopt;
  if (!fork) {
    return false;
  }
  const CodeInfo& code = frame_info(fork->frame);
  // Compiled code cannot tell that a demand is a fork, so it has not counted that one.
  worker.forks += code.kind == CodeKind::DemandFrame ? 1 : 0;
  taker.sparks.add_fork(code.kind == CodeKind::ForkFrame ? promote(worker, *fork) : fork->frame[code.first],
                        &taker != &worker);
  return true;
}

std::size_t share_speculation(Worker& worker, Worker& taker) {

  std::size_t given = give_older_half(worker.queue.speculative, taker.queue.speculative);
  given += worker.sparks.give_older_half(taker.sparks);
  return given + (worker.busy && spark_oldest_fork(worker, taker) ? 1 : 0);
}

void shelve(Worker& worker) {
  Waiting& waiting = worker.machine.waiting;
  const std::scoped_lock lock(waiting.mutex);
  waiting.shelf.insert(waiting.shelf.end(), worker.queue.speculative.begin(), worker.queue.speculative.end());
  worker.queue.speculative.clear();
  worker.publish();
}

void unshelve(Worker& worker) {
  Waiting& waiting = worker.machine.waiting;
  const std::scoped_lock lock(waiting.mutex);
  worker.queue.speculative.insert(worker.queue.speculative.end(), waiting.shelf.begin(), waiting.shelf.end());
  waiting.shelf.clear();
}

} // namespace picalc::scheduler
