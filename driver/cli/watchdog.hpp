#pragma once

#include "driver/cli/time_limit.hpp"
#include "scheduler/run.hpp"

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>
#include <thread>

namespace picalc::cli {

/// While it lives, Ctrl-C, the time limit and a lack of memory end the process, with a message and the right exit code.
/// LLVM can be neither cancelled nor unwound, so nothing gentler stops a compilation. There is one at a time.
/// On a terminal it also shows that a long compilation is going on.
class Watchdog {
public:
  /// Called on any thread just before the process ends.
  using LastWords = std::function<void(scheduler::Outcome)>;

  explicit Watchdog(const TimeLimit& limit, LastWords last_words = {});
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

private:
  void watch();
  void show_progress();
  void erase_progress() const;
  void check_interrupt() const;
  [[noreturn]] void run_out_of_memory() const;
  [[noreturn]] void end_process(scheduler::Outcome outcome, std::string_view message) const;

  const TimeLimit& limit_;
  LastWords last_words_;
  std::uint64_t memory_ceiling_;
  bool is_on_terminal_;
  TimeLimit age_{std::nullopt};
  std::atomic<int> shown_seconds_ = 0; ///< Written by the thread. 0 until it has shown any.

  std::mutex mutex_;
  std::condition_variable wake_;
  bool dismissed_ = false; ///< Guarded by mutex_.
  std::thread thread_;     ///< Last, because it starts at once and reads the rest.
};

} // namespace picalc::cli
