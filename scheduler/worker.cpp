#include "scheduler/worker.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"

#include <algorithm>

namespace picalc::scheduler {
namespace {

std::size_t argument_words(const Image& image) { return std::max<std::size_t>(image.argument_count, 8); }

std::size_t counter_words(const Image& image) { return image.site_count * sizeof(SiteCounters) / sizeof(Word); }

/// Below the limit: what code pushes between polls, the runtime's own frames, and a restored segment.
std::size_t stack_slack(const Image& image) { return image.stack_slack + (2 * largest_segment(image)); }

Word* memory_of(const Machine& machine, const Worker::Shape& shape) {
  return machine.worker_memory.as<Word>() + (shape.index * worker_words(machine.image, shape.stack_words));
}

} // namespace

std::size_t worker_words(const Image& image, std::size_t stack_words) {
  constexpr std::size_t line = 16; // Keeps two workers off one pair of cache lines.
  const std::size_t words = argument_words(image) + counter_words(image) + stack_slack(image) + stack_words;
  return ((words / line) + 2) * line;
}

Worker::Worker(Machine& owner, const Shape& shape)
    : Registers{}, machine(owner), index(shape.index), timeline(owner.started, owner.options.trace),
      blocks_(owner.heap), nursery_end_(blocks_.nursery(index) + shape.nursery_words),
      stack_end_(memory_of(owner, shape) + argument_words(owner.image) + counter_words(owner.image) +
                 stack_slack(owner.image)),
      stack_base_(stack_end_ + shape.stack_words), random_state_((index + 1) * 0x9e3779b97f4a7c15) {
  arguments = memory_of(owner, shape);
  counters = reinterpret_cast<SiteCounters*>(arguments + argument_words(owner.image));
  globals = owner.globals.table();
  nursery = blocks_.nursery(index);
  heap = nursery;
  private_from = nursery;
  stack = stack_base_;
  nodes = owner.network != nullptr ? owner.network->node_count() : 1;
  wants_sparks = owner.can_share() ? 1 : 0;
  reset_limits();
}

[[gnu::noinline]] Word* Worker::allocate_old(std::size_t words) {
  if (!old_area.fits(words)) {
    old_area = blocks_.take_block(Space::Old);
  }
  Word* object = old_area.take(words);
  remembered.emplace_back(object);
  allocated_words_ += words;
  overflowed_ = true;
  interrupt();
  return object;
}

[[gnu::noinline]] Word* Worker::allocate_large(Kind kind, std::size_t length, std::uint32_t id) {
  const std::size_t words = bulk_words(kind, length);
  Word* object = blocks_.take_large(words);
  lacks_room = object == nullptr;
  if (lacks_room) {
    return nullptr;
  }
  object[0] = descriptor(kind, array_length, not_data | id);
  allocated_words_ += words;
  large_words_ += words;
  if (large_words_ > static_cast<std::size_t>(nursery_end_ - nursery)) {
    overflowed_ = true;
    interrupt();
  }
  return object;
}

[[gnu::noinline]] Value Worker::make_integer(std::int64_t number) {
  if (fits_small(number)) {
    return small_integer(number);
  }
  const Object box = allocate(descriptor(Kind::Integer, 1), 2);
  box.words()[1] = static_cast<Word>(number);
  return box.tagged();
}

void Worker::set_alone(bool now_alone) {
  if (now_alone != alone()) {
    is_alone = now_alone ? 1 : 0;
    private_from = now_alone ? nursery : heap;
  }
}

void Worker::interrupt() {
  heap_limit.store(0);
  stack_limit.store(~Word{0});
}

void Worker::reset_limits() {
  heap_limit.store(reinterpret_cast<Word>(nursery_end_));
  stack_limit.store(reinterpret_cast<Word>(stack_end_));
}

void Worker::empty_nursery(std::size_t words) {
  allocated_words_ += nursery_in_use().size();
  heap = nursery;
  private_from = nursery;
  overflowed_ = false;
  large_words_ = 0;
  if (nursery_end_ != nursery + words) {
    nursery_end_ = nursery + words;
    interrupt(); // Its poll sets the new limit.
  }
}

std::uint64_t Worker::allocated_bytes() const { return (allocated_words_ + nursery_in_use().size()) * sizeof(Word); }

std::uint64_t Worker::random() {
  random_state_ ^= random_state_ << 13;
  random_state_ ^= random_state_ >> 7;
  random_state_ ^= random_state_ << 17;
  return random_state_;
}

} // namespace picalc::scheduler
