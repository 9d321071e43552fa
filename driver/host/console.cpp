#include "driver/host/console.hpp"

#include "driver/host/usage_error.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <exception>
#include <new>

namespace picalc::host {
namespace {

using scheduler::Outcome;

constexpr int without_limit = -1;
constexpr int patience_milliseconds = 200;

bool becomes_writable(int descriptor, int milliseconds) {
  pollfd request{.fd = descriptor, .events = POLLOUT, .revents = 0};
  return poll(&request, 1, milliseconds) != 0;
}

/// Otherwise the next file to be opened would take the place of a closed stream. Writing to one still fails.
void occupy_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0) {
      open("/dev/null", O_RDONLY);
    }
  }
}

void prepare_process() {
  occupy_standard_descriptors();
  // A failed write is then an error that its caller sees.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  exit_on_interrupt();
}

/// If this fails there is nowhere left to say so.
void write_to_errors(std::string_view text) { [[maybe_unused]] const auto error = write_all(STDERR_FILENO, text); }

int fail(ExitCode code, std::string_view name, std::string_view message) {
  write_to_errors(name);
  write_to_errors(": error: ");
  print_message(message);
  return static_cast<int>(code);
}

} // namespace

ExitCode exit_code(Outcome outcome) {
  switch (outcome) {
  case Outcome::Finished:
  case Outcome::OutputClosed:
    return ExitCode::Success;
  case Outcome::HeapExhausted:
  case Outcome::TimedOut:
    return ExitCode::LimitReached;
  case Outcome::Interrupted:
    return ExitCode::Interrupted;
  case Outcome::Failed:
    break;
  }
  return ExitCode::Failed;
}

ExitCode exit_code(const scheduler::RunResult& result) {
  return result.outcome == Outcome::Finished ? ExitCode{result.exit_code} : exit_code(result.outcome);
}

bool is_out_of_memory(const std::exception& error) {
  if (const auto* system = dynamic_cast<const std::system_error*>(&error)) {
    // A thread that cannot get its stack reports EAGAIN.
    return system->code() == std::errc::not_enough_memory ||
           system->code() == std::errc::resource_unavailable_try_again;
  }
  return dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
}

std::error_code write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      becomes_writable(descriptor, without_limit);
    } else if (errno != EINTR) {
      return {errno, std::generic_category()};
    }
  }
  return {};
}

void print_message(std::string_view message) {
  if (!message.empty()) {
    write_to_errors(message);
    write_to_errors("\n");
  }
}

void print_ending(Outcome outcome, std::string_view message) {
  // With `2>&1`, standard error is the very pipe whose stalled reader made the run time out.
  const bool told_to_stop = outcome == Outcome::TimedOut || outcome == Outcome::Interrupted;
  if (!told_to_stop || becomes_writable(STDERR_FILENO, patience_milliseconds)) {
    print_message(message);
  }
}

void on_interrupt(void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

void exit_on_interrupt() {
  on_interrupt([](int) { _exit(static_cast<int>(ExitCode::Interrupted)); });
}

int guarded_main(std::string_view name, const std::function<ExitCode()>& body) {
  prepare_process();
  try {
    return static_cast<int>(body());
  } catch (const UsageError& error) {
    return fail(ExitCode::Refused, name, error.what());
  } catch (const std::bad_alloc&) {
    return fail(ExitCode::LimitReached, name, "out of memory");
  } catch (const std::exception& error) {
    return fail(is_out_of_memory(error) ? ExitCode::LimitReached : ExitCode::Failed, name, error.what());
  }
}

} // namespace picalc::host
