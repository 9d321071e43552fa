#pragma once

// Note [The stack is a cache]
// A worker's stack holds only the newest frames of the running process. When it fills up, or the process has to wait,
// its frames move to a chain of small Segments in the heap; the frame at the very bottom names the Segment to bring
// back when a return reaches it. So recursion is bounded by the heap, a waiting process costs only its live frames,
// switching processes costs one Segment however deep they are, and a minor collection scans a bounded stack.

#include "scheduler/worker.hpp"

namespace picalc::scheduler {

/// The stack and every Segment end in a frame of this size: an underflow to a Segment or to `nothing`, or the end of
/// a spark.
inline constexpr std::size_t bottom_words = 2;

/// In words, with the header.
std::size_t largest_segment(const Image& image);

inline void reset_stack(Worker& worker, Code bottom) {
  worker.stack = worker.stack_base() - bottom_words;
  worker.stack[0] = bits(bottom);
  worker.stack[1] = bits(nothing);
}

/// The Segment that follows a run of frames, or `nothing`.
inline Value next_segment(std::span<const Word> frames) { return Value{frames.back()}; }

inline std::span<Word> frames_of(Value segment) { return frames_of(Object(segment), Object(segment).header()); }

/// Moves the frames to the heap, and returns the first Segment, or `nothing` if there is nothing to return to.
Value capture_stack(Worker& worker);

/// Replaces the stack by what `capture_stack` returned.
void restore_stack(Worker& worker, Value segment);

/// Makes room on a full stack.
void spill_stack(Worker& worker);

/// Calls `visit` with each thunk that a captured stack is evaluating, the innermost first, until it returns true.
template <typename Visit> bool any_claimed_thunk(Value segment, Visit visit) {
  for (bool found = false; segment != nothing; segment = next_segment(frames_of(segment))) {
    for_each_frame(frames_of(segment), [&](Object frame) {
      found = found || (frame_info(frame).kind == CodeKind::UpdateFrame && visit(frame[1]));
    });
    if (found) {
      return true;
    }
  }
  return false;
}

} // namespace picalc::scheduler
