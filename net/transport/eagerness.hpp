#pragma once

#include <chrono>
#include <thread>

namespace picalc::net {

/// Decides whether a transport's thread polls once more or goes to sleep.
///
/// An answer often follows within microseconds, and waking an idle core costs more than that. So after traffic the
/// thread polls for a short time, yielding to whoever it has just notified. But a thread that yields to a long
/// computation waits out a whole time slice, whereas one that sleeps is woken ahead of it. So a slow yield turns
/// polling off for a while.
class Eagerness {
public:
  using Clock = std::chrono::steady_clock;

  explicit Eagerness(Clock::duration window) : window_(window) {}

  void note_traffic() { last_traffic_ = Clock::now(); }
  [[nodiscard]] Clock::duration quiet_time() const { return Clock::now() - last_traffic_; }

  /// Yields and returns true, or returns false if the thread should sleep.
  bool poll_again() {
    const Clock::time_point before = Clock::now();
    if (before - last_traffic_ >= window_ || before < crowded_until_) {
      return false;
    }
    std::this_thread::yield();
    if (const Clock::time_point after = Clock::now(); after - before > slow_yield) {
      crowded_until_ = after + crowded_time;
    }
    return true;
  }

private:
  static constexpr std::chrono::microseconds slow_yield{500};
  static constexpr std::chrono::milliseconds crowded_time{100};

  Clock::duration window_;
  Clock::time_point last_traffic_ = Clock::now();
  Clock::time_point crowded_until_;
};

} // namespace picalc::net
