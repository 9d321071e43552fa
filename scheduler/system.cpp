// The primitives on the process and on time.

#include "scheduler/elsewhere.hpp"
#include "scheduler/primitive_table.hpp"
#include "scheduler/unicode.hpp"

#include <climits>
#include <ctime>
#include <system_error>
#include <thread>
#include <unistd.h>

namespace picalc::scheduler {
namespace {

constexpr std::int64_t global_cell_count = 16;
/// How long a sleeping worker may fail to notice that the run has ended.
constexpr std::chrono::milliseconds longest_nap{10};

std::span<char*> environment() {
  char** end = environ;
  while (end != nullptr && *end != nullptr) {
    ++end;
  }
  return {environ, end};
}

/// A century is for ever, and much more would overflow the clock.
Instant after_microseconds(Value delay) {
  constexpr std::chrono::microseconds century = std::chrono::years(100);
  return std::chrono::steady_clock::now() + std::clamp(std::chrono::microseconds(number_of(delay)), {}, century);
}

} // namespace

Value picalc_prim_error_text(Registers* registers, Value error) {
  const auto number = static_cast<int>(number_below(error, INT_MAX).value_or(INT_MAX));
  return is_integer(error) ? make_text(worker_of(registers), std::generic_category().message(number)) : bad_operand;
}

Value picalc_prim_argument_count(Registers* registers) {
  Worker& worker = worker_of(registers);
  return is_off_root(worker) ? ask_root(worker, "argument_count", {})
                             : small_integer(1 + std::ssize(worker.machine.options.argument_texts));
}

Value picalc_prim_argument_text(Registers* registers, Value index) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker)) {
    return ask_root(worker, "argument_text", {index});
  }
  const RunOptions& options = worker.machine.options;
  const std::optional<std::size_t> position = number_below(index, options.argument_texts.size() + 1);
  if (!position) {
    return bad_operand;
  }
  return make_text(worker, *position == 0 ? options.program_name : options.argument_texts[*position - 1]);
}

Value picalc_prim_environment_count(Registers* registers) {
  Worker& worker = worker_of(registers);
  return is_off_root(worker) ? ask_root(worker, "environment_count", {}) : small_integer(std::ssize(environment()));
}

Value picalc_prim_environment_text(Registers* registers, Value index) {
  Worker& worker = worker_of(registers);
  if (is_off_root(worker)) {
    return ask_root(worker, "environment_text", {index});
  }
  const std::optional<std::size_t> position = number_below(index, environment().size());
  return position ? make_text(worker, environment()[*position]) : bad_operand;
}

Value picalc_prim_clock(Registers* registers, Value which) {
  Worker& worker = worker_of(registers);
  if (!number_below(which, 2)) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "clock", {which});
  }
  timespec time{};
  clock_gettime(which == small_integer(0) ? CLOCK_MONOTONIC : CLOCK_PROCESS_CPUTIME_ID, &time);
  return worker.make_integer((time.tv_sec * std::nano::den) + time.tv_nsec);
}

Value picalc_prim_globals(Registers* registers) {
  Worker& worker = worker_of(registers);
  Value globals = worker.machine.global_cells.load();
  if (globals != nothing) {
    return globals;
  }
  const Value made = is_off_root(worker) ? ask_root(worker, "globals", {})
                                         : picalc_prim_new_cells(registers, small_integer(global_cell_count), nothing);
  worker.publish();
  return made == bad_operand || worker.machine.global_cells.compare_exchange_strong(globals, made) ? made : globals;
}

Value picalc_prim_threads(Registers* registers) {
  Worker& worker = worker_of(registers);
  return is_off_root(worker) ? ask_root(worker, "threads", {}) : small_integer(worker.machine.threads);
}

Value picalc_prim_sleep(Registers* registers, Value delay) {
  Machine& machine = worker_of(registers).machine;
  if (!is_integer(delay)) {
    return bad_operand;
  }
  const Instant end = after_microseconds(delay);
  machine.flush_output();
  while (std::chrono::steady_clock::now() < end && !machine.finished()) {
    std::this_thread::sleep_until(std::min(end, std::chrono::steady_clock::now() + longest_nap));
  }
  return machine.finished() ? bad_operand : nothing;
}

Value picalc_prim_notify_after(Registers* registers, Value delay, Value channel) {
  Worker& worker = worker_of(registers);
  if (!is_integer(delay) || !can_notify(channel)) {
    return bad_operand;
  }
  if (is_off_root(worker)) {
    return ask_root(worker, "notify_after", {delay, channel});
  }
  worker.machine.notifier.await_time(worker, channel, after_microseconds(delay));
  return nothing;
}

Value picalc_prim_exit(Registers* registers, Value code) {
  Worker& worker = worker_of(registers);
  if (is_integer(code) && is_off_root(worker)) {
    ask_root(worker, "exit", {code});
  } else if (is_integer(code)) {
    worker.machine.finish_with_answer({}, static_cast<std::uint8_t>(number_of(code)));
  }
  return bad_operand;
}

} // namespace picalc::scheduler
