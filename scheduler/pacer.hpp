#pragma once

// Note [Pacing the collector]
// A collection costs what it copies, so the pacer looks at nothing else, and a run's collections do not depend on the
// clock.
//
// The nurseries start small enough to stay in the cache. They grow while much of them survives, which gives objects
// time to die, and shrink again when little does. Past twice their first size they grow only to what the rest of the
// heap holds, so that a program with little live data stays small.
//
// A dead thunk in the old generation still keeps its result alive. If that is a stream, every minor collection copies
// all the cells made since, and promotes the next such thunk. It shows when a major collection copies less than the
// minor ones before it did. What those cost then becomes a credit, and every collection is major until it is spent; so
// a wrong guess at most doubles the copying.

#include <cstddef>

namespace picalc::scheduler {

/// All sizes are in words.
class Pacer {
public:
  /// The range of one nursery's size.
  Pacer(std::size_t least_nursery, std::size_t most_nursery)
      : least_nursery_(least_nursery), most_nursery_(most_nursery), nursery_(least_nursery) {}

  struct Collection {
    std::size_t allocated;       ///< What all nurseries held.
    std::size_t copied;          ///< By all workers.
    std::size_t held_per_worker; ///< Outside the nurseries, afterwards.
  };

  void after_minor(const Collection& collection);
  void after_major(const Collection& collection);

  [[nodiscard]] std::size_t nursery_words() const { return nursery_; }
  [[nodiscard]] bool prefers_major() const { return credit_ > 0; }

private:
  void resize(const Collection& collection);

  std::size_t least_nursery_;
  std::size_t most_nursery_;
  std::size_t nursery_;
  std::size_t minors_ = 0;           ///< Since the last major collection.
  std::size_t copied_by_minors_ = 0; ///< The same.
  std::size_t credit_ = 0;
};

} // namespace picalc::scheduler
