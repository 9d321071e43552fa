#pragma once

// A libuv loop on a thread of its own.
//
// - Only that thread touches the loop and its handles. Other threads reach it through `post` and `call`.
// - The jobs that one thread posts run in that order, just before the loop waits.
// - While `will_look_` is true, the thread is sure to look at the queue before it waits, so nobody need wake it. A
//   poster pushes and then reads the flag; the thread clears the flag and then pops. So one of them sees the other.
// - SIGPIPE is blocked on the thread, so a write to a closed socket is only an error.

#include "net/transport/eagerness.hpp"
#include "net/transport/handle.hpp"
#include "net/transport/queue.hpp"

#include <atomic>
#include <functional>
#include <span>
#include <thread>
#include <vector>

namespace picalc::net {

class IoThread {
public:
  /// Throws NetworkError.
  IoThread();
  /// For another thread, once every handle on the loop has been reset.
  ~IoThread();

  /// For any thread. `bytes` is how much the job sends, which bounds the work between two polls of the sockets.
  template <typename Function> void post(Function function, std::size_t bytes = 0) {
    jobs_.push(std::make_unique<JobOf<Function>>(std::move(function), bytes));
    wake();
  }

  /// For another thread. Waits until `function` has run, and throws what it threw.
  void call(const std::function<void()>& function);

  [[nodiscard]] bool is_current() const { return std::this_thread::get_id() == thread_.get_id(); }

  // The rest is for the thread itself.

  uv_loop_t* loop() { return &loop_; }
  /// Runs `function` after the jobs that are queued, so that all they send leaves in one write.
  void defer(std::function<void()> function) { deferred_.push_back(std::move(function)); }
  /// A callback that may cause posts says so first, which saves them a system call.
  void note_awake() { will_look_.store(true); }
  /// Makes the loop poll for a moment before it sleeps. Jobs count as traffic, and heartbeats should not.
  void note_traffic() { had_traffic_ = true; }
  /// Shared by every stream, so it is good only until the read callback returns.
  std::span<char> read_buffer() { return {read_buffer_.get(), read_buffer_size}; }

private:
  static constexpr std::size_t read_buffer_size = std::size_t{256} << 10;

  struct Job {
    explicit Job(std::size_t size) : bytes(size) {}
    virtual ~Job() = default;
    virtual void run() = 0;
    std::size_t bytes;
  };

  template <typename Function> struct JobOf final : Job {
    JobOf(Function body, std::size_t size) : Job(size), function(std::move(body)) {}
    void run() override { function(); }
    Function function;
  };

  void wake();
  void run();
  void before_waiting();
  bool may_sleep();
  bool run_jobs();
  void run_deferred();

  OwningQueue<Job> jobs_;
  std::atomic<bool> will_look_ = false;
  uv_loop_t loop_{};
  uv_async_t wake_{};
  uv_prepare_t prepare_{};
  uv_idle_t polling_{}; ///< While it is active, the loop does not sleep.
  Eagerness eagerness_{std::chrono::microseconds(50)};
  bool had_traffic_ = false;
  std::vector<std::function<void()>> deferred_;
  std::unique_ptr<char[]> read_buffer_ = std::make_unique_for_overwrite<char[]>(read_buffer_size);
  std::thread thread_;
};

} // namespace picalc::net
