#include "scheduler/stack.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/thunk.hpp"

#include <algorithm>
#include <optional>

namespace picalc::scheduler {
namespace {

constexpr std::size_t segment_words = 192;

/// Where the Segment that starts at `first` ends: after at least one frame, and at most at `bottom`.
Word* end_of_segment(Word* first, const Word* bottom) {
  Word* end = first;
  while (end != bottom && static_cast<std::size_t>(end - first) < segment_words) {
    end += Header{*end}.words();
  }
  return end;
}

/// A thunk that ends by demanding another leaves two update frames in a row. One is enough, so that a loop through
/// such demands runs in constant space.
void squeeze_update_frames(Worker& worker) {
  Word* const top = worker.stack;
  Word* kept_end = top;
  std::optional<Object> previous_update;
  for_each_frame(worker.frames(), [&](Object frame) {
    const std::size_t words = frame.header().words();
    const bool is_update = frame_info(frame).kind == CodeKind::UpdateFrame;
    if (is_update && previous_update && make_alias(worker, (*previous_update)[1], frame[1])) {
      previous_update->set(1, frame[1]);
      return;
    }
    previous_update = is_update ? std::optional(Object(kept_end)) : std::nullopt;
    kept_end = kept_end == frame.words() ? kept_end + words : std::copy_n(frame.words(), words, kept_end);
  });
  if (kept_end != worker.stack_base()) {
    worker.stack = std::copy_backward(top, kept_end, worker.stack_base());
  }
}

[[gnu::noinline]] Value copy_to_segments(Worker& worker) {
  const Code underflow = worker.machine.image.stubs.underflow;
  const Word* bottom = worker.stack_base() - bottom_words;
  Word first_segment = 0;
  Word* link = &first_segment;
  for (Word* first = worker.stack;;) {
    Word* end = end_of_segment(first, bottom);
    const std::size_t size = static_cast<std::size_t>(end - first) + bottom_words;
    const Object segment = worker.allocate(descriptor(Kind::Segment, size), 1 + size);
    Word* last = std::copy(first, end, segment.words() + 1);
    *link = bits(segment.tagged());
    if (end == bottom) {
      std::copy_n(bottom, bottom_words, last);
      return Value{first_segment};
    }
    last[0] = bits(underflow);
    link = last + 1;
    first = end;
  }
}

} // namespace

std::size_t largest_segment(const Image& image) { return 1 + segment_words + image.largest_object + bottom_words; }

Value capture_stack(Worker& worker) {
  const Word* bottom = worker.stack_base() - bottom_words;
  const bool is_empty = worker.stack == bottom && Code{bottom[0]} == worker.machine.image.stubs.underflow;
  return is_empty ? Value{bottom[1]} : copy_to_segments(worker);
}

void restore_stack(Worker& worker, Value segment) {
  if (segment == nothing) {
    reset_stack(worker, worker.machine.image.stubs.underflow);
    return;
  }
  const std::span<const Word> frames = frames_of(segment);
  worker.stack = std::copy_backward(frames.begin(), frames.end(), worker.stack_base());
}

void spill_stack(Worker& worker) {
  const std::size_t before = worker.frames().size();
  squeeze_update_frames(worker);
  if (worker.stack_is_full() || worker.frames().size() > before / 2) {
    restore_stack(worker, capture_stack(worker));
  }
}

} // namespace picalc::scheduler
