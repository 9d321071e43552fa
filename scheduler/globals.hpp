#pragma once

// Note [Globals]
// A top-level thunk that mentions only top-level things is a *global*. It is made before the program starts, and code
// finds it in a table, so the functions that use it need no closure. An object that would be static but leads to a
// global is one too; so nothing outside the heap ever points into it.
//
// The table must not keep a stream alive that nothing will look at again. Each piece of code has a list of the globals
// that it may need, which names the lists of the code that it calls or makes. A major collection keeps only the globals
// on the lists of the closures, thunks, frames and tasks that it finds alive. A minor one keeps all.

#include "scheduler/object.hpp"

#include <atomic>
#include <vector>

namespace picalc::scheduler {

class Evacuator;
class Worker;

class Globals {
public:
  explicit Globals(const GlobalPlan& plan);

  [[nodiscard]] Word* table() { return table_.data(); }
  void make(Worker& worker);

  // While the world is stopped.
  void keep_young(Evacuator& evacuator);
  /// In a major collection, by any number of threads. `code` may still run.
  void keep_needed(Evacuator& evacuator, const CodeInfo& code) {
    if (code.globals != 0 && !has_seen_list_[code.globals].load(std::memory_order_relaxed)) {
      keep_listed(evacuator, code.globals);
    }
  }
  /// Ends a major collection.
  void drop_unneeded();

private:
  void keep_listed(Evacuator& evacuator, Word list);

  const GlobalPlan& plan_;
  std::vector<Word> table_;
  std::vector<std::uint32_t> young_; ///< The slots that may point to a young object.
  // Whoever sets a mark does the work. The end of the collection orders it with everything else.
  std::vector<std::atomic<bool>> has_seen_list_;
  std::vector<std::atomic<bool>> has_seen_slot_;
};

} // namespace picalc::scheduler
