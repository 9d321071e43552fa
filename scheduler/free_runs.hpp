#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <utility>

namespace picalc::scheduler {

/// Blocks that follow each other.
struct BlockRun {
  std::size_t first;
  std::size_t count;
};

/// The parts of the heap's address space that nothing uses. Single blocks come from the bottom, and runs from the top,
/// so that they do not fragment each other.
class FreeRuns {
public:
  void add(BlockRun run);
  std::optional<std::size_t> take_lowest();
  /// From the smallest run that is long enough.
  std::optional<BlockRun> take(std::size_t count);

  [[nodiscard]] std::size_t total() const { return total_; }

private:
  void insert(BlockRun run);
  BlockRun remove(std::size_t first);

  std::map<std::size_t, std::size_t> counts_; ///< By the first block.
  std::set<std::pair<std::size_t, std::size_t>> by_count_;
  std::size_t total_ = 0;
};

} // namespace picalc::scheduler
