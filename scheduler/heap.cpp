#include "scheduler/heap.hpp"

#include <algorithm>
#include <bit>
#include <new>
#include <sys/mman.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t smallest_block_bytes = std::size_t{32} << 10;
/// A dead object of this size goes back to the system. The pages of smaller ones are cheaper to use again.
constexpr std::size_t returned_bytes = std::size_t{32} << 20;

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
    : limit_bytes_(shape.limit_bytes), block_shift_(block_shift_for(shape.largest_object)),
      nursery_stride_(divide_up(shape.nursery_words, block_words()) * block_words()),
      spare_blocks_(shape.nurseries * ((2 * nursery_stride_ / block_words()) + 32)),
      block_count_((shape.nurseries * nursery_stride_ / block_words()) + spare_blocks_ +
                   (2 * (shape.limit_bytes >> block_shift_))),
      memory_(block_count_ << block_shift_), table_(block_count_), base_(memory_.as<Word>()) {
  memory_.prefer_huge_pages();
  const std::size_t nursery_blocks = shape.nurseries * nursery_stride_ / block_words();
  std::fill_n(table_.as<Space>(), nursery_blocks, Space::Nursery);
  free_runs_.add({nursery_blocks, block_count_ - nursery_blocks});
}

Area Heap::take_block(Space space) {
  const std::scoped_lock lock(mutex_);
  std::size_t block = 0;
  if (!free_.empty()) {
    block = free_.back();
    free_.pop_back();
  } else if (const std::optional<std::size_t> fresh = free_runs_.take_lowest()) {
    block = *fresh;
  } else {
    throw std::bad_alloc();
  }
  entry(block).store(space, std::memory_order_relaxed);
  (space == Space::Old ? old_ : survivors_).push_back(block);
  Word* start = words_of(block).data();
  return {start, start + block_words()};
}

// Whether it fits beside what is live shows at the next collection, for which there must still be room.
Word* Heap::take_large(std::size_t words) {
  const std::scoped_lock lock(mutex_);
  const std::size_t count = divide_up(words, block_words());
  const std::size_t needed = count + survivors_.size() + old_.size() + spare_blocks_;
  if (words > limit_bytes_ / sizeof(Word) || needed > free_runs_.total() + free_.size()) {
    return nullptr;
  }
  const std::optional<BlockRun> run = free_runs_.take(count);
  if (!run) {
    return nullptr;
  }
  entry(run->first).store(Space::Survivor, std::memory_order_relaxed);
  large_.push_back(*run);
  new_large_blocks_ += count;
  return words_of(run->first).data();
}

bool Heap::mark(Object large) {
  const auto block = static_cast<std::size_t>(large.words() - base_) / block_words();
  return entry(block).exchange(Space::Old, std::memory_order_relaxed) == Space::Unmarked;
}

Heap::Usage Heap::usage() const {
  const std::scoped_lock lock(mutex_);
  return {(survivors_.size() + old_.size() + condemned_.size()) << block_shift_, old_large_blocks_ << block_shift_,
          new_large_blocks_ << block_shift_};
}

void Heap::condemn(bool old_too) {
  const std::scoped_lock lock(mutex_);
  condemned_.swap(survivors_);
  if (old_too) {
    condemned_.insert(condemned_.end(), old_.begin(), old_.end());
    old_.clear();
    old_large_count_ = 0;
  }
  for (const BlockRun run : std::span(large_).subspan(old_large_count_)) {
    entry(run.first).store(Space::Unmarked, std::memory_order_relaxed);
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
  sweep_large(poison);
}

void Heap::sweep_large(bool poison) {
  old_large_blocks_ += std::exchange(new_large_blocks_, 0);
  const auto release_if_dead = [&](BlockRun run) {
    if (entry(run.first).load(std::memory_order_relaxed) != Space::Unmarked) {
      return false;
    }
    const std::span<Word> words = words_of(run.first, run.count);
    if (words.size_bytes() >= returned_bytes) {
      madvise(words.data(), words.size_bytes(), MADV_DONTNEED);
    }
    if (poison) {
      scheduler::poison(words_of(run.first));
    }
    entry(run.first).store(Space::Outside, std::memory_order_relaxed);
    old_large_blocks_ -= run.count;
    free_runs_.add(run);
    return true;
  };
  const auto condemned = large_.begin() + static_cast<std::ptrdiff_t>(old_large_count_);
  large_.erase(std::remove_if(condemned, large_.end(), release_if_dead), large_.end());
  old_large_count_ = large_.size();
}

void poison(std::span<Word> words) { std::ranges::fill(words, poison_word); }

} // namespace picalc::scheduler
