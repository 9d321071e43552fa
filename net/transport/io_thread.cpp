#include "net/transport/io_thread.hpp"

#include "net/transport/links.hpp"

#include <fmt/format.h>
#include <pthread.h>

#include <csignal>
#include <future>
#include <system_error>
#include <utility>

namespace picalc::net {
namespace {

/// A turn ends after this many bytes, so that a fast sender cannot hold up reads and heartbeats.
constexpr std::size_t bytes_a_turn = std::size_t{1} << 20;
constexpr std::size_t bytes_charged_a_job = 256;

[[noreturn]] void fail_to_start(std::string_view cause) {
  throw NetworkError(fmt::format("cannot start the network's thread: {}", cause));
}

void block_broken_pipe_signal() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
}

void close_loop(uv_loop_t* loop) {
  const auto close_if_open = [](uv_handle_t* handle, void*) {
    if (uv_is_closing(handle) == 0) {
      uv_close(handle, nullptr);
    }
  };
  uv_walk(loop, close_if_open, nullptr);
  uv_run(loop, UV_RUN_DEFAULT);
  uv_loop_close(loop);
}

} // namespace

IoThread::IoThread() {
  if (const int status = uv_loop_init(&loop_); status != 0) {
    fail_to_start(uv_strerror(status));
  }
  uv_async_init(&loop_, &wake_, nullptr);
  uv_idle_init(&loop_, &polling_);
  uv_prepare_init(&loop_, &prepare_);
  prepare_.data = this;
  uv_prepare_start(&prepare_, [](uv_prepare_t* handle) { owner_of<IoThread>(handle).before_waiting(); });
  try {
    thread_ = std::thread([this] { run(); });
  } catch (const std::system_error& error) {
    close_loop(&loop_);
    fail_to_start(error.what());
  }
}

IoThread::~IoThread() {
  post([this] { uv_stop(&loop_); });
  thread_.join();
  // Not on the thread, which could close `wake_` while the post above still used it.
  close_loop(&loop_);
}

void IoThread::call(const std::function<void()>& function) {
  std::packaged_task<void()> task(std::cref(function));
  std::future<void> done = task.get_future();
  post(std::move(task));
  done.get();
}

void IoThread::wake() {
  if (!will_look_.load() && !will_look_.exchange(true)) {
    uv_async_send(&wake_);
  }
}

void IoThread::run() {
  pthread_setname_np(pthread_self(), "picalc-io");
  block_broken_pipe_signal();
  uv_run(&loop_, UV_RUN_DEFAULT);
}

void IoThread::before_waiting() {
  if (may_sleep()) {
    uv_idle_stop(&polling_);
  } else {
    note_awake();
    uv_idle_start(&polling_, [](uv_idle_t*) {});
  }
}

bool IoThread::may_sleep() {
  const bool emptied = run_jobs();
  if (std::exchange(had_traffic_, false)) {
    eagerness_.note_traffic();
  }
  if (!emptied || eagerness_.poll_again()) {
    return false;
  }
  will_look_.store(false);
  return run_jobs() && !had_traffic_;
}

/// Returns whether it emptied the queue.
bool IoThread::run_jobs() {
  std::size_t bytes = 0;
  while (bytes < bytes_a_turn) {
    const std::unique_ptr<Job> job = jobs_.pop();
    if (!job) {
      break;
    }
    bytes += job->bytes + bytes_charged_a_job;
    note_traffic();
    job->run();
  }
  run_deferred();
  return bytes < bytes_a_turn;
}

void IoThread::run_deferred() {
  while (!deferred_.empty()) {
    for (const auto& function : std::exchange(deferred_, {})) {
      function();
    }
  }
}

} // namespace picalc::net
