#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/linker.hpp"

#include <csignal>
#include <string>

namespace picalc::cli {
namespace {

/// Keeps Ctrl-C waiting, so that the linker's unfinished files are removed first. The linker itself still gets it.
class InterruptsHeld {
public:
  InterruptsHeld() {
    sigset_t interrupts;
    sigemptyset(&interrupts);
    sigaddset(&interrupts, SIGINT);
    sigaddset(&interrupts, SIGTERM);
    pthread_sigmask(SIG_BLOCK, &interrupts, &previous_);
  }
  InterruptsHeld(const InterruptsHeld&) = delete;
  InterruptsHeld& operator=(const InterruptsHeld&) = delete;
  ~InterruptsHeld() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

private:
  sigset_t previous_{};
};

std::string compile_watched(const Invocation& invocation) {
  const TimeLimit limit(invocation.timeout_seconds);
  const Watchdog watchdog(limit);
  return driver::compile(read_program(invocation), driver::Target::AnyProcessor);
}

} // namespace

host::ExitCode build(const Invocation& invocation) {
  protect_program(invocation.program, invocation.executable);
  const std::string object = compile_watched(invocation);
  const InterruptsHeld held;
  driver::link_executable(object, invocation.executable);
  return host::ExitCode::Success;
}

} // namespace picalc::cli
