#pragma once

#include "scheduler/run.hpp"

#include <cstdint>
#include <exception>
#include <functional>
#include <string_view>
#include <system_error>

/// How picalc and the executables that it builds meet the shell. Only a `main` and its commands may use this.
namespace picalc::host {

enum class ExitCode : std::uint8_t { Success = 0, Failed = 1, Refused = 2, LimitReached = 3, Interrupted = 130 };

ExitCode exit_code(scheduler::Outcome outcome);
/// The same, unless the program chose its own.
ExitCode exit_code(const scheduler::RunResult& result);

bool is_out_of_memory(const std::exception& error);

/// Waits for a slow reader, even on a descriptor that was left non-blocking.
std::error_code write_all(int descriptor, std::string_view text);

/// Writes a line to standard error, unless it is empty. This does not allocate.
void print_message(std::string_view message);

/// Prints how a run ended. A run that was told to stop does not wait long for a reader of standard error.
void print_ending(scheduler::Outcome outcome, std::string_view message);

/// Makes `handler` the process's handler of SIGINT and SIGTERM.
void on_interrupt(void (*handler)(int));

/// Makes those signals exit at once, as they do whenever there is nothing to finish first.
void exit_on_interrupt();

/// Runs the body of a `main`, so that no exception, closed pipe or Ctrl-C becomes a death by signal. Messages start
/// with `name`.
int guarded_main(std::string_view name, const std::function<ExitCode()>& body);

} // namespace picalc::host
