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

void Pacer::after_minor(std::size_t allocated, std::size_t copied) {
  ++minors_;
  copied_by_minors_ += copied;
  resize(allocated, copied);
}

void Pacer::after_major(std::size_t allocated, std::size_t copied) {
  const std::size_t cost = copied + major_overhead;
  if (prefers_major()) {
    resize(allocated, copied);
  } else if (cost * minors_ < copied_by_minors_) {
    credit_ = copied_by_minors_;
  }
  credit_ = credit_ > 2 * cost ? credit_ - cost : 0;
  minors_ = 0;
  copied_by_minors_ = 0;
}

void Pacer::resize(std::size_t allocated, std::size_t copied) {
  if (allocated < nursery_) {
    return; // Something else than a full nursery started the collection.
  }
  if (copied * grow_above_one_in > allocated) {
    nursery_ = std::min(2 * nursery_, most_nursery_);
  } else if (copied * shrink_below_one_in < allocated) {
    nursery_ = std::max(nursery_ / 2, least_nursery_);
  }
}

} // namespace picalc::scheduler
