#include "scheduler/timeline.hpp"

#include <utility>

namespace picalc::scheduler {

void Timeline::change(Activity next, Instant now) {
  using Seconds = std::chrono::duration<double>;
  const double seconds = Seconds(now - since_).count();
  seconds_.at(static_cast<std::size_t>(current_)) += seconds;
  if (traced_ && spans_.size() < most_spans) {
    spans_.push_back({0, current_, Seconds(since_ - origin_).count(), seconds});
  }
  current_ = next;
  since_ = now;
}

void Timeline::report(unsigned worker, Instant now, Statistics& statistics, std::vector<Span>& trace) {
  change(current_, now);
  const auto spent = [&](Activity activity) { return seconds_.at(static_cast<std::size_t>(activity)); };
  statistics.blocked_seconds += spent(Activity::Blocked);
  statistics.idle_seconds += spent(Activity::Idle);
  statistics.steal_seconds += spent(Activity::Stealing);
  for (Span& span : std::exchange(spans_, {})) {
    span.worker = worker;
    trace.push_back(span);
  }
}

} // namespace picalc::scheduler
