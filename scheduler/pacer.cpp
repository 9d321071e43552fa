#include "scheduler/pacer.hpp"

#include <algorithm>

namespace picalc::scheduler {
namespace {

// Copying a word takes several times as long as the program takes to make one.
constexpr std::size_t grow_above_one_in = 24;
constexpr std::size_t shrink_below_one_in = 256;

/// What a major collection costs even if nothing is live, in copied words.
constexpr std::size_t major_overhead = 256;

} // namespace

void Pacer::after_minor(const Collection& collection) {
  ++minors_;
  copied_by_minors_ += collection.copied;
  resize(collection);
}

void Pacer::after_major(const Collection& collection) {
  const std::size_t cost = collection.copied + major_overhead;
  if (prefers_major()) {
    resize(collection);
  } else if (cost * minors_ < copied_by_minors_) {
    credit_ = copied_by_minors_;
  }
  credit_ = credit_ > 2 * cost ? credit_ - cost : 0;
  minors_ = 0;
  copied_by_minors_ = 0;
}

void Pacer::resize(const Collection& collection) {
  const auto [allocated, copied, held] = collection;
  if (allocated < nursery_) {
    return; // Something else than a full nursery started the collection.
  }
  if (copied * grow_above_one_in > allocated) {
    nursery_ = std::min({2 * nursery_, most_nursery_, std::max({nursery_, 2 * least_nursery_, held})});
  } else if (copied * shrink_below_one_in < allocated) {
    nursery_ = std::max(nursery_ / 2, least_nursery_);
  }
}

} // namespace picalc::scheduler
