#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/host/usage_error.hpp"

#include <unistd.h>

#include <system_error>

namespace picalc::cli {

host::ExitCode show(const Invocation& invocation) {
  if (invocation.stage == driver::Stage::Llvm && invocation.notation != Notation::Text) {
    throw host::UsageError("--unicode and --latex are for terms, and the stage llvm is none");
  }
  const TimeLimit limit(invocation.timeout_seconds);
  const Watchdog watchdog(limit);
  return print_result(driver::show(read_program(invocation), invocation.stage, invocation.notation));
}

host::ExitCode print_result(std::string_view text) {
  const std::error_code error = host::write_all(STDOUT_FILENO, text);
  if (error && error != std::errc::broken_pipe) {
    throw std::system_error(error, "cannot write to standard output");
  }
  return host::ExitCode::Success;
}

} // namespace picalc::cli
