#pragma once

// Note [Fairness]
// A process that is started or woken runs next, so that work goes depth first and stays in the cache. That alone would
// starve the older ones. So at the end of each time slice, all that wait and then the running process join the back
// of a first-in, first-out queue, and its front runs. Speculative tasks have a queue of their own, which gets one slice
// in eight while anything else can run.

#include "scheduler/layout.hpp"

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

namespace picalc::scheduler {

/// One worker's tasks. A task is a closure without parameters, or a Task object.
class RunQueue {
public:
  void push(Value task) { fresh_.push_back(task); }
  void push_overdue(Value task) { overdue_.push_back(task); }

  std::optional<Value> pop() {
    if (fresh_.empty()) {
      return take_front(overdue_);
    }
    const Value task = fresh_.back();
    fresh_.pop_back();
    seen_ = std::min(seen_, fresh_.size());
    return task;
  }

  std::optional<Value> pop_speculative() { return take_front(speculative); }

  [[nodiscard]] bool has_required() const { return !fresh_.empty() || !overdue_.empty(); }
  [[nodiscard]] std::size_t required_count() const { return fresh_.size() + overdue_.size(); }
  [[nodiscard]] std::size_t fresh_count() const { return fresh_.size(); }

  void end_slice() {
    overdue_.insert(overdue_.end(), fresh_.begin(), fresh_.end());
    fresh_.clear();
    seen_ = 0;
  }

  /// Gives away old tasks, which tend to be the largest: half of the overdue ones, or else the oldest fresh ones.
  /// A task that is about to run anyway, such as one that passes a token on, stays. Returns how many.
  std::size_t share_with(RunQueue& other);
  void take_all(RunQueue& other);

  template <typename Visit> void for_each_required(Visit visit) {
    for (Value& task : fresh_) {
      visit(task);
    }
    for (Value& task : overdue_) {
      visit(task);
    }
  }

  std::deque<Value> speculative;

private:
  static std::optional<Value> take_front(std::deque<Value>& tasks) {
    if (tasks.empty()) {
      return std::nullopt;
    }
    const Value task = tasks.front();
    tasks.pop_front();
    return task;
  }

  std::vector<Value> fresh_;
  std::size_t seen_ = 0; ///< How many of them were there at the last `share_with`.
  std::deque<Value> overdue_;
};

} // namespace picalc::scheduler
