#pragma once

// Note [Objects of any size]
// Arrays and big integers are *bulk* objects: a header, a length, and that many elements. One of up to half a block is
// like any other object. A *large* one has a run of blocks to itself and never moves. It counts towards its worker's
// nursery, and is freed by the next collection or else becomes old. The size in its header covers only the length.
//
// Note [Cards]
// After the cells of an array comes a byte for each `card_cells` of them, which says whether that stretch is in some
// worker's `dirty_cards`. Writing a young value to an old array puts it there. So a minor collection scans the
// stretches that were written, once each, and neither the whole array nor every write.

#include "scheduler/object.hpp"

#include <algorithm>
#include <vector>

namespace picalc::scheduler {

inline constexpr std::size_t card_cells = 32;

constexpr std::size_t card_count(std::size_t cells) { return (cells + card_cells - 1) / card_cells; }

/// With the header.
constexpr std::size_t bulk_words(Kind kind, std::size_t length) {
  return array_elements + length + (kind == Kind::Cells ? (card_count(length) + sizeof(Word) - 1) / sizeof(Word) : 0);
}

struct Card {
  Object array;
  std::size_t index;

  [[nodiscard]] std::span<Word> cells() const {
    const std::span<Word> rest = elements_of(array).subspan(index * card_cells);
    return rest.first(std::min(rest.size(), card_cells));
  }

  [[nodiscard]] bool is_dirty() const { return flag().load(std::memory_order_relaxed) != 0; }
  void clean() const { flag().store(0, std::memory_order_relaxed); }
  /// If two threads list a card at once, it is only scanned twice.
  void list_in(std::vector<Card>& dirty_cards) const {
    if (!is_dirty()) {
      make_dirty(dirty_cards);
    }
  }

private:
  [[gnu::noinline]] void make_dirty(std::vector<Card>& dirty_cards) const {
    flag().store(1, std::memory_order_relaxed);
    dirty_cards.push_back(*this);
  }
  [[nodiscard]] std::atomic_ref<std::uint8_t> flag() const {
    const std::span<Word> cells = elements_of(array);
    return std::atomic_ref<std::uint8_t>(reinterpret_cast<std::uint8_t*>(cells.data() + cells.size())[index]);
  }
};

inline bool is_array(Value value) { return is(value, Kind::Cells) || is(value, Kind::Words); }
inline bool is_frozen(Value array) { return Object(array).header().id() == frozen_array; }
inline bool is_mutable_array(Value value) { return is_array(value) && !is_frozen(value); }

/// The id of a BigInteger below zero. The elements are the limbs of its magnitude, the lowest first.
inline constexpr std::uint32_t negative_integer = 1;

} // namespace picalc::scheduler
