#include "scheduler/heap.hpp"

#include <algorithm>
#include <bit>
#include <new>
#include <sys/mman.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t smallest_block_bytes = std::size_t{32} << 10;

/// Blocks are large enough that the end which an object does not fit in is a small part of one.
unsigned block_shift_for(std::size_t largest_object) {
  return std::countr_zero(std::bit_ceil(std::max(smallest_block_bytes, 4 * largest_object * sizeof(Word))));
}

std::size_t divide_up(std::size_t dividend, std::size_t divisor) { return (dividend + divisor - 1) / divisor; }

} // namespace

Mapping::Mapping(std::size_t bytes)
    : start_(mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)),
      bytes_(bytes) {
  if (start_ == MAP_FAILED) {
    throw std::bad_alloc();
  }
}

Mapping::~Mapping() { munmap(start_, bytes_); }

void Mapping::prefer_huge_pages() const { madvise(start_, bytes_, MADV_HUGEPAGE); }

// The collector keeps the blocks in use within the limit. Twice that is reserved, and a few blocks for each worker, so
// that the ends of blocks, and what the workers allocate on their way to a collection, always find room.
Heap::Heap(const Shape& shape)
    : block_shift_(block_shift_for(shape.largest_object)),
      nursery_stride_(divide_up(shape.nursery_words, block_words()) * block_words()),
      block_count_((shape.nurseries * ((3 * nursery_stride_ / block_words()) + 32)) +
                   (2 * (shape.limit_bytes >> block_shift_))),
      memory_(block_count_ << block_shift_), table_(block_count_), base_(memory_.as<Word>()),
      untouched_(shape.nurseries * nursery_stride_ / block_words()) {
  memory_.prefer_huge_pages();
  std::fill_n(table_.as<Space>(), untouched_, Space::Nursery);
}

Area Heap::take_block(Space space) {
  const std::scoped_lock lock(mutex_);
  std::size_t block = untouched_;
  if (!free_.empty()) {
    block = free_.back();
    free_.pop_back();
  } else if (untouched_ < block_count_) {
    ++untouched_;
  } else {
    throw std::bad_alloc();
  }
  entry(block).store(space, std::memory_order_relaxed);
  (space == Space::Old ? old_ : survivors_).push_back(block);
  Word* start = words_of(block).data();
  return {start, start + block_words()};
}

std::size_t Heap::used_bytes() const {
  const std::scoped_lock lock(mutex_);
  return (survivors_.size() + old_.size() + condemned_.size()) << block_shift_;
}

void Heap::condemn(bool old_too) {
  const std::scoped_lock lock(mutex_);
  condemned_.swap(survivors_);
  if (old_too) {
    condemned_.insert(condemned_.end(), old_.begin(), old_.end());
    old_.clear();
  }
  for (const std::size_t block : condemned_) {
    entry(block).store(Space::Condemned, std::memory_order_relaxed);
  }
}

void Heap::release_condemned(bool poison) {
  const std::scoped_lock lock(mutex_);
  for (const std::size_t block : condemned_) {
    entry(block).store(Space::Outside, std::memory_order_relaxed);
    if (poison) {
      scheduler::poison(words_of(block));
    }
  }
  free_.insert(free_.end(), condemned_.rbegin(), condemned_.rend());
  condemned_.clear();
}

void poison(std::span<Word> words) { std::ranges::fill(words, poison_word); }

} // namespace picalc::scheduler
