#pragma once

// The heap's address space: one reservation, cut into blocks of one size. The nurseries come first.

#include "scheduler/free_runs.hpp"
#include "scheduler/object.hpp"

#include <mutex>
#include <span>
#include <vector>

namespace picalc::scheduler {

enum class Space : std::uint8_t {
  Outside,   ///< Static data, or a free block.
  Old,       ///< Collected only by major collections.
  Survivor,  ///< Has lived through one collection, or is a new large object.
  Nursery,   ///< This and the two below are what a collection empties.
  Condemned, ///< Was Survivor or Old when the collection began.
  Unmarked,  ///< The same, for a large object that the collection has not reached.
};

/// The unused end of a block.
struct Area {
  Word* free = nullptr;
  Word* end = nullptr;

  [[nodiscard]] bool fits(std::size_t words) const { return static_cast<std::size_t>(end - free) >= words; }
  Word* take(std::size_t words) {
    free += words;
    return free - words;
  }
};

/// Anonymous memory that costs nothing until it is touched.
class Mapping {
public:
  /// Throws std::bad_alloc.
  explicit Mapping(std::size_t bytes);
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  template <typename Element> [[nodiscard]] Element* as() const { return static_cast<Element*>(start_); }
  void prefer_huge_pages() const;

private:
  void* start_;
  std::size_t bytes_;
};

/// Which space each block is in. It is small, so that a loop can keep a copy in registers.
struct SpaceMap {
  Word base;
  std::size_t block_count;
  unsigned block_shift;
  Space* table;

  [[nodiscard]] Space operator[](const Word* address) const {
    const std::size_t block = (reinterpret_cast<Word>(address) - base) >> block_shift;
    return block < block_count ? std::atomic_ref<Space>(table[block]).load(std::memory_order_relaxed) : Space::Outside;
  }
};

class Heap {
public:
  struct Shape {
    std::size_t limit_bytes;
    std::size_t nurseries;
    std::size_t nursery_words; ///< Of each, slack included.
    std::size_t largest_object;
  };

  explicit Heap(const Shape& shape);

  [[nodiscard]] Word* nursery(std::size_t index) const { return base_ + (index * nursery_stride_); }

  [[nodiscard]] SpaceMap spaces() const {
    return {reinterpret_cast<Word>(base_), block_count_, block_shift_, table_.as<Space>()};
  }
  [[nodiscard]] Space space_of(const Word* address) const { return spaces()[address]; }

  /// A fresh Survivor or Old block. Any thread may call it.
  Area take_block(Space space);

  // See Note [Objects of any size] in bulk.hpp.
  [[nodiscard]] bool is_large(std::size_t words) const { return words > block_words() / 2; }
  /// Null if there is no room. Any thread may call it.
  Word* take_large(std::size_t words);
  /// Makes an Unmarked object Old. Returns false if another thread was first.
  bool mark(Object large);

  /// The bytes of the blocks that are not free or nursery.
  struct Usage {
    std::size_t copied;
    std::size_t large;
    std::size_t new_large; ///< Taken since the last collection, and not part of the above.

    [[nodiscard]] std::size_t total() const { return copied + large + new_large; }
    /// A large object needs no room for a copy, so it counts half.
    [[nodiscard]] std::size_t load() const { return copied + (large / 2); }
  };
  [[nodiscard]] Usage usage() const;

  // Only while the world is stopped.
  void condemn(bool old_too);
  void release_condemned(bool poison);

private:
  [[nodiscard]] std::atomic_ref<Space> entry(std::size_t block) const {
    return std::atomic_ref<Space>(table_.as<Space>()[block]);
  }
  [[nodiscard]] std::size_t block_words() const { return (std::size_t{1} << block_shift_) / sizeof(Word); }
  [[nodiscard]] std::span<Word> words_of(std::size_t block, std::size_t count = 1) const {
    return {base_ + (block * block_words()), count * block_words()};
  }
  void sweep_large(bool poison);

  std::size_t limit_bytes_;
  unsigned block_shift_;
  std::size_t nursery_stride_;
  std::size_t spare_blocks_;
  std::size_t block_count_;
  Mapping memory_;
  Mapping table_;
  Word* base_;

  mutable std::mutex mutex_; ///< Guards what follows.
  FreeRuns free_runs_;
  std::vector<std::size_t> free_; ///< Single blocks that have been used before.
  std::vector<std::size_t> survivors_;
  std::vector<std::size_t> old_;
  std::vector<std::size_t> condemned_;
  std::vector<BlockRun> large_;
  std::size_t old_large_count_ = 0; ///< How many of those, at the front, are Old.
  std::size_t old_large_blocks_ = 0;
  std::size_t new_large_blocks_ = 0;
};

/// Invalid both as a value and as a header.
inline constexpr Word poison_word = 0xdead'dead'dead'dea0;

void poison(std::span<Word> words);

} // namespace picalc::scheduler
