#include "scheduler/clock.hpp"

#include "scheduler/machine.hpp"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <fmt/format.h>
#include <stdexcept>

namespace picalc::scheduler {
namespace {

template <typename Handle> Machine& machine_of(Handle* handle) { return *static_cast<Machine*>(handle->loop->data); }

void check(int status) {
  if (status != 0) {
    throw std::runtime_error(fmt::format("cannot start the clock: {}", uv_strerror(status)));
  }
}

/// Ticks end time slices. While a core is idle they are also when work is handed to it, so then they come faster.
std::uint64_t tick_period(const Machine& machine) {
  const unsigned engaged = machine.team.engaged();
  return (engaged > 0 && engaged < machine.threads) || machine.options.stress ? 1 : slice_milliseconds;
}

void on_tick(uv_timer_t* timer) {
  Machine& machine = machine_of(timer);
  machine.milliseconds.store(uv_now(timer->loop));
  machine.interrupt_workers();
  uv_timer_start(timer, on_tick, tick_period(machine), 0);
}

void on_timeout(uv_timer_t* timer) {
  Machine& machine = machine_of(timer);
  machine.abandon(Outcome::TimedOut, fmt::format("picalc: error: no answer within the time limit of {} s (--timeout)",
                                                 machine.options.timeout_seconds));
}

void on_signal(uv_signal_t* signal, int /*number*/) {
  machine_of(signal).abandon(Outcome::Interrupted, "picalc: interrupted");
}

} // namespace

Clock::Clock(Machine& machine) {
  check(uv_loop_init(&loop_));
  loop_.data = &machine;
  machine.milliseconds.store(uv_now(&loop_));
  try {
    check(uv_async_init(&loop_, &stop_, [](uv_async_t* stop) { uv_stop(stop->loop); }));
    check(uv_timer_init(&loop_, &tick_));
    check(uv_timer_start(&tick_, on_tick, 1, 0));
    if (machine.options.timeout_seconds > 0) {
      const double milliseconds = std::min(std::ceil(machine.options.timeout_seconds * 1000), 1e15);
      check(uv_timer_init(&loop_, &timeout_));
      check(uv_timer_start(&timeout_, on_timeout, static_cast<std::uint64_t>(milliseconds), 0));
    }
    if (machine.options.catch_interrupt) {
      check(uv_signal_init(&loop_, &interrupt_));
      check(uv_signal_start(&interrupt_, on_signal, SIGINT));
      check(uv_signal_init(&loop_, &terminate_));
      check(uv_signal_start(&terminate_, on_signal, SIGTERM));
    }
    thread_ = std::thread([this] { uv_run(&loop_, UV_RUN_DEFAULT); });
  } catch (...) {
    close_loop();
    throw;
  }
}

Clock::~Clock() {
  uv_async_send(&stop_);
  thread_.join();
  close_loop();
}

void Clock::close_loop() {
  uv_walk(&loop_, [](uv_handle_t* handle, void*) { uv_close(handle, nullptr); }, nullptr);
  uv_run(&loop_, UV_RUN_DEFAULT);
  uv_loop_close(&loop_);
}

} // namespace picalc::scheduler
