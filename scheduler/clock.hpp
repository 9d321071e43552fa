#pragma once

#include <exception>
#include <thread>
#include <uv.h>

namespace picalc::scheduler {

struct Machine;

/// The thread that tells workers about time and signals, for as long as the Clock lives. It runs a libuv loop.
class Clock {
public:
  /// Throws std::runtime_error.
  explicit Clock(Machine& machine);
  Clock(const Clock&) = delete;
  Clock& operator=(const Clock&) = delete;
  ~Clock();

private:
  void close_loop();

  uv_loop_t loop_{};
  uv_async_t stop_{};
  uv_timer_t tick_{};
  uv_timer_t timeout_{};
  uv_signal_t interrupt_{};
  uv_signal_t terminate_{};
  std::thread thread_;
};

} // namespace picalc::scheduler
