#include "scheduler/event_loop.hpp"

#include <fcntl.h>
#include <stdexcept>
#include <unistd.h>

namespace picalc::scheduler {
namespace {

template <typename UvHandle> EventLoop& owner_of(UvHandle* handle) {
  return *static_cast<EventLoop*>(handle->loop->data);
}

void require_success(int status) {
  if (status != 0) {
    throw std::runtime_error(uv_strerror(status));
  }
}

} // namespace

EventLoop::EventLoop(std::function<void(std::uint64_t)> report) : report_(std::move(report)) {
  require_success(uv_loop_init(&loop_));
  loop_.data = this;
  try {
    require_success(uv_async_init(&loop_, &doorbell_, [](uv_async_t* bell) { owner_of(bell).take_requests(); }));
    require_success(uv_timer_init(&loop_, &timer_));
    thread_ = std::thread([this] { uv_run(&loop_, UV_RUN_DEFAULT); });
  } catch (...) {
    close_loop();
    throw;
  }
}

EventLoop::~EventLoop() {
  {
    const std::scoped_lock lock(mutex_);
    stopping_ = true;
  }
  uv_async_send(&doorbell_);
  thread_.join();
  close_loop();
}

void EventLoop::close_loop() {
  const auto close_unless_closing = [](uv_handle_t* handle, void* /*argument*/) {
    if (uv_is_closing(handle) == 0) {
      uv_close(handle, nullptr);
    }
  };
  uv_walk(&loop_, close_unless_closing, nullptr);
  uv_run(&loop_, UV_RUN_DEFAULT);
  uv_loop_close(&loop_);
  for (const Reader& reader : readers_) {
    close(reader.descriptor);
  }
}

void EventLoop::await_time(std::uint64_t number, Instant time) {
  const std::scoped_lock lock(mutex_);
  new_times_.emplace(time, number);
  uv_async_send(&doorbell_);
}

void EventLoop::await_input(std::uint64_t number, int descriptor) {
  const std::scoped_lock lock(mutex_);
  new_readers_.push_back({number, fcntl(descriptor, F_DUPFD_CLOEXEC, 0)});
  uv_async_send(&doorbell_);
}

void EventLoop::take_requests() {
  std::unique_lock lock(mutex_);
  if (stopping_) {
    uv_stop(&loop_);
  }
  times_.merge(new_times_);
  std::list<Reader> readers = std::exchange(new_readers_, {});
  lock.unlock();
  while (!readers.empty()) {
    readers_.splice(readers_.end(), readers, readers.begin());
    if (!watch(readers_.back())) {
      report_(readers_.back().number);
      forget(readers_.back());
    }
  }
  report_times();
}

// libuv's timers count whole milliseconds of a coarser clock, so one may go off early.
void EventLoop::report_times() {
  const Instant now = std::chrono::steady_clock::now();
  while (!times_.empty() && times_.begin()->first <= now) {
    report_(times_.extract(times_.begin()).mapped());
  }
  if (!times_.empty()) {
    const auto wait = std::chrono::ceil<std::chrono::milliseconds>(times_.begin()->first - now);
    uv_update_time(&loop_);
    uv_timer_start(
        &timer_, [](uv_timer_t* timer) { owner_of(timer).report_times(); }, static_cast<std::uint64_t>(wait.count()),
        0);
  }
}

// libuv makes the descriptor non-blocking, and with it that of every program that shares the terminal or the pipe.
bool EventLoop::watch(Reader& reader) {
  const int flags = fcntl(reader.descriptor, F_GETFL);
  if (flags < 0 || uv_poll_init(&loop_, &reader.poll, reader.descriptor) != 0) {
    return false;
  }
  fcntl(reader.descriptor, F_SETFL, flags);
  reader.poll.data = &reader;
  uv_poll_start(&reader.poll, UV_READABLE, [](uv_poll_t* poll, int /*status*/, int /*events*/) {
    owner_of(poll).report_(static_cast<Reader*>(poll->data)->number);
    uv_close(reinterpret_cast<uv_handle_t*>(poll),
             [](uv_handle_t* closed) { owner_of(closed).forget(*static_cast<Reader*>(closed->data)); });
  });
  return true;
}

void EventLoop::forget(Reader& reader) {
  close(reader.descriptor);
  readers_.remove_if([&](const Reader& other) { return &other == &reader; });
}

} // namespace picalc::scheduler
