#pragma once

#include "scheduler/statistics.hpp"

#include <array>
#include <chrono>
#include <vector>

namespace picalc::scheduler {

using Instant = std::chrono::steady_clock::time_point;

/// What one worker has spent its time on. It changes only where the team looks at the clock anyway, so compiled code
/// and channels pay nothing for it.
class Timeline {
public:
  /// A trace stops growing at this many spans for each worker.
  static constexpr std::size_t most_spans = 1'000'000;

  Timeline(Instant origin, bool traced) : origin_(origin), since_(origin), traced_(traced) {}

  void change(Activity next, Instant now);

  /// Adds this worker's share, up to `now`.
  void report(unsigned worker, Instant now, Statistics& statistics, std::vector<Span>& trace);

private:
  Instant origin_;
  Instant since_;
  bool traced_;
  Activity current_ = Activity::Idle;
  std::array<double, activity_count> seconds_{};
  std::vector<Span> spans_;
};

} // namespace picalc::scheduler
