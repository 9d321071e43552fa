#pragma once

// Note [Collection]
// A precise, generational, copying collector that stops the world. Objects go from a worker's nursery to the survivors
// and then to the old generation. The middle step matters for streams: the thunk at a stream's end is alive at every
// collection but soon dead, and if it were promoted it would drag the whole stream after it.
//
// The workers that were running do the copying. Each takes the roots of its own worker, then of any that is left, and
// they balance the scanning through a pool. With one such worker there are no atomic operations.
//
// A major collection needs room for a second copy, so the live data may fill a little under half of --max-heap.
// Large objects are the exception: see Note [Objects of any size] in bulk.hpp.

#include "scheduler/evacuator.hpp"
#include "scheduler/pacer.hpp"
#include "scheduler/statistics.hpp"

#include <atomic>

namespace picalc::scheduler {

class Collector {
public:
  explicit Collector(Machine& machine);

  /// While the world is stopped: one worker calls all three in turn, and any other may call `help` after `begin`.
  void begin(bool parallel);
  void help(Worker& worker);
  void end(Worker& worker);

  [[nodiscard]] bool short_of_memory() const { return short_of_memory_.load(std::memory_order_relaxed); }

  /// From `begin` to `end`.
  [[nodiscard]] bool is_major() const { return major_; }

  /// Has the next worker that polls start a major collection.
  void want_major() { major_wanted_.store(true, std::memory_order_relaxed); }
  [[nodiscard]] bool major_wanted() const { return major_wanted_.load(std::memory_order_relaxed); }

  void report(Statistics& statistics) const;

private:
  struct Roots {
    std::atomic<bool> taken{false};
    std::vector<Object> remembered;
    std::vector<Card> cards;
  };

  void keep_roots(Evacuator& evacuator, Worker& owner);
  void keep_shared_roots(Evacuator& evacuator);
  void keep_wanted_speculation(Evacuator& evacuator);
  void sweep_weak_roots(Evacuator& evacuator);
  void plan_next_major();
  [[nodiscard]] std::size_t nursery_bytes() const;
  [[nodiscard]] std::size_t footprint() const;

  Machine& machine_;
  GreyPool pool_;
  std::vector<Roots> roots_;
  std::atomic<bool> shared_roots_taken_{false};
  std::atomic<bool> short_of_memory_{false};
  std::atomic<bool> major_wanted_{false};
  std::atomic<std::size_t> copied_words_{0}; ///< By this collection. Each helper adds its part before it leaves.

  // Only the leader of a pause writes the rest.
  bool parallel_ = false;
  bool major_ = false;
  Instant started_;
  std::size_t capacity_;   ///< The bytes that may be in use, nurseries aside, when a major collection starts.
  std::size_t next_major_; ///< In the same bytes.
  Pacer pacer_;
  std::size_t nursery_peak_ = 0;
  Statistics statistics_;
};

} // namespace picalc::scheduler
