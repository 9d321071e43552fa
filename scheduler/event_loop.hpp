#pragma once

#include "scheduler/timeline.hpp"

#include <functional>
#include <list>
#include <map>
#include <mutex>
#include <thread>
#include <uv.h>

namespace picalc::scheduler {

/// A thread that waits for times and for input. See Note [Waiting for the world] in notifier.hpp.
class EventLoop {
public:
  /// The thread calls `report` with the number of each wait that is over. Throws std::runtime_error.
  explicit EventLoop(std::function<void(std::uint64_t)> report);
  EventLoop(const EventLoop&) = delete;
  EventLoop& operator=(const EventLoop&) = delete;
  ~EventLoop();

  // Any thread may call these. A descriptor that cannot be waited for, such as a regular file, is ready.
  void await_time(std::uint64_t number, Instant time);
  void await_input(std::uint64_t number, int descriptor);

private:
  struct Reader {
    std::uint64_t number;
    int descriptor; ///< Its own duplicate, since libuv watches each only once and the handle may be closed.
    uv_poll_t poll{};
  };

  void take_requests();
  void report_times();
  bool watch(Reader& reader);
  void forget(Reader& reader);
  void close_loop();

  std::function<void(std::uint64_t)> report_;
  uv_loop_t loop_{};
  uv_async_t doorbell_{};
  uv_timer_t timer_{};
  std::multimap<Instant, std::uint64_t> times_;
  std::list<Reader> readers_;

  std::mutex mutex_; ///< Guards the three below. The rest belongs to the thread.
  std::multimap<Instant, std::uint64_t> new_times_;
  std::list<Reader> new_readers_;
  bool stopping_ = false;

  std::thread thread_;
};

} // namespace picalc::scheduler
