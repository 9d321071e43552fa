#include "driver/cli/watchdog.hpp"

#include "driver/host/console.hpp"
#include "driver/host/resources.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <new>
#include <tuple>
#include <utility>

namespace picalc::cli {
namespace {

using scheduler::Outcome;

constexpr std::chrono::milliseconds tick{10};

// Signal handlers and the new-handler take no argument, so what they need is global.
const Watchdog* on_duty = nullptr;
std::atomic<bool> interrupted = false; ///< Set by the signal handler, read by `check_interrupt`.
std::atomic<bool> ending = false;      ///< Claimed by the first thread to reach `end_process`.

/// The kernel kills without warning a process that passes its cgroup's limit, so stop short of it.
std::uint64_t memory_ceiling() { return host::usable_memory(host::available_resources()) / 8 * 7; }

[[noreturn]] void exit_with(Outcome outcome) { _exit(static_cast<int>(host::exit_code(outcome))); }

} // namespace

Watchdog::Watchdog(const TimeLimit& limit, LastWords last_words)
    : limit_(limit), last_words_(std::move(last_words)), memory_ceiling_(memory_ceiling()),
      is_on_terminal_(tcgetpgrp(STDERR_FILENO) == getpgrp()), thread_([this] { watch(); }) {
  on_duty = this;
  std::set_new_handler([] { on_duty->run_out_of_memory(); });
  host::on_interrupt([](int) { interrupted = true; });
}

Watchdog::~Watchdog() {
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  wake_.notify_one();
  thread_.join();
  erase_progress();
  host::exit_on_interrupt();
  check_interrupt();
  std::set_new_handler(nullptr);
  on_duty = nullptr;
}

void Watchdog::watch() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, tick, [this] { return dismissed_; })) {
    check_interrupt();
    if (limit_.reached()) {
      end_process(Outcome::TimedOut, limit_.message());
    }
    if (host::resident_memory() > memory_ceiling_) {
      run_out_of_memory();
    }
    show_progress();
  }
}

void Watchdog::show_progress() {
  if (const int seconds = static_cast<int>(age_.elapsed()); is_on_terminal_ && seconds > shown_seconds_) {
    shown_seconds_ = seconds;
    std::ignore = host::write_all(STDERR_FILENO, "\rpicalc: compiling, " + std::to_string(seconds) + " s");
  }
}

void Watchdog::erase_progress() const {
  if (shown_seconds_ > 0) {
    std::ignore = host::write_all(STDERR_FILENO, "\r\x1B[K");
  }
}

void Watchdog::check_interrupt() const {
  if (interrupted) {
    end_process(Outcome::Interrupted, "picalc: interrupted");
  }
}

void Watchdog::run_out_of_memory() const {
  end_process(Outcome::HeapExhausted, "picalc: error: out of memory while compiling");
}

void Watchdog::end_process(Outcome outcome, std::string_view message) const {
  std::set_new_handler([] { exit_with(Outcome::HeapExhausted); });
  if (ending.exchange(true)) {
    while (true) {
      pause();
    }
  }
  erase_progress();
  host::print_ending(outcome, message);
  if (last_words_) {
    last_words_(outcome);
  }
  exit_with(outcome);
}

} // namespace picalc::cli
