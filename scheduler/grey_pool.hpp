#pragma once

#include "scheduler/layout.hpp"

#include <atomic>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

namespace picalc::scheduler {

/// What the threads of one collection share: copied objects that nobody has scanned.
class GreyPool {
public:
  void open();
  /// Fails if the collection is already over.
  bool join();
  void leave() { --members_; }
  /// Lets no more threads join, and waits until all have left.
  void close();

  void give(std::span<Word> objects);
  /// Waits for work. Returns nothing when every thread has run out, which ends the collection.
  std::optional<std::span<Word>> take();
  [[nodiscard]] bool is_wanted() const { return wanted_.load(std::memory_order_relaxed); }

  std::mutex selector_mutex; ///< Held while a selector becomes an Alias, so that Aliases never form a cycle.

private:
  std::mutex mutex_; ///< Guards the two below, and keeps `join` and the end apart.
  std::vector<std::span<Word>> runs_;
  unsigned busy_ = 0;
  std::atomic<unsigned> members_{0};
  std::atomic<bool> over_{false};
  std::atomic<bool> wanted_{false};  ///< A hint: a thread waits, and the pool is empty.
  std::atomic<bool> stocked_{false}; ///< A hint: the pool is not empty.
};

} // namespace picalc::scheduler
