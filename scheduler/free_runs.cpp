#include "scheduler/free_runs.hpp"

namespace picalc::scheduler {

void FreeRuns::add(BlockRun run) {
  if (counts_.contains(run.first + run.count)) {
    run.count += remove(run.first + run.count).count;
  }
  if (auto before = counts_.lower_bound(run.first); before != counts_.begin()) {
    if (--before; before->first + before->second == run.first) {
      const BlockRun joined = remove(before->first);
      run = {joined.first, joined.count + run.count};
    }
  }
  insert(run);
}

std::optional<std::size_t> FreeRuns::take_lowest() {
  if (counts_.empty()) {
    return std::nullopt;
  }
  const BlockRun run = remove(counts_.begin()->first);
  insert({run.first + 1, run.count - 1});
  return run.first;
}

std::optional<BlockRun> FreeRuns::take(std::size_t count) {
  const auto best = by_count_.lower_bound({count, 0});
  if (best == by_count_.end()) {
    return std::nullopt;
  }
  const BlockRun run = remove(best->second);
  insert({run.first, run.count - count});
  return BlockRun{run.first + run.count - count, count};
}

void FreeRuns::insert(BlockRun run) {
  if (run.count > 0) {
    counts_.emplace(run.first, run.count);
    by_count_.emplace(run.count, run.first);
    total_ += run.count;
  }
}

BlockRun FreeRuns::remove(std::size_t first) {
  const std::size_t count = counts_.extract(first).mapped();
  by_count_.erase({count, first});
  total_ -= count;
  return {first, count};
}

} // namespace picalc::scheduler
