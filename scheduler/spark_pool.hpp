#pragma once

#include "scheduler/object.hpp"
#include "scheduler/statistics.hpp"

#include <deque>
#include <optional>

namespace picalc::scheduler {

/// One worker's sparks and promoted forks, the oldest first, and what became of those that it no longer has. They do
/// not keep their thunks alive. See Note [Speculation] in speculation.hpp.
class SparkPool {
public:
  void add_spark(Value variable);
  /// A promoted fork is older than any spark.
  void add_fork(Value thunk, bool from_other_worker);

  /// The oldest that is still worth running.
  std::optional<Value> take();

  /// Returns how many.
  std::size_t give_older_half(SparkPool& other);
  void take_back(SparkPool& other);

  /// For the collector. `moved` gives a thunk's new address, or nothing if it is dead.
  template <typename Moved> void sweep(Moved moved) {
    for (Entry& entry : entries_) {
      if (const std::optional<Value> thunk = moved(entry.thunk)) {
        entry.thunk = *thunk;
      } else {
        discard(entry);
        entry.thunk = nothing;
      }
    }
    std::erase_if(entries_, [](const Entry& entry) { return entry.thunk == nothing; });
    discard_evaluated();
  }

  /// Once the run has ended.
  void report(Statistics& statistics);

  template <typename Visit> void for_each(Visit visit) const {
    for (const Entry& entry : entries_) {
      visit(entry.thunk);
    }
  }

private:
  struct Entry {
    Value thunk;
    bool is_fork;
    bool is_foreign; ///< Another worker made it.
  };

  Fates& fates_of(const Entry& entry) { return entry.is_fork ? forks_ : sparks_; }
  void discard(const Entry& entry);
  void discard_evaluated();

  std::deque<Entry> entries_;
  Fates sparks_;
  Fates forks_;
};

} // namespace picalc::scheduler
