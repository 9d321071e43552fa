#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace picalc::driver {

struct SubprocessResult {
  bool succeeded = false;
  std::string output; ///< Standard output and standard error together.
};

/// Runs a command, found on PATH, without a shell and without input, and waits for it. Throws std::system_error if it
/// cannot start.
SubprocessResult run_subprocess(std::vector<std::string> command);

/// What passes between a child and a parent that follows its work. Neither function may throw.
struct Supervision {
  std::string executable{}; ///< If empty, the command's first word is found on PATH.
  std::string input{};
  std::function<void(std::string_view)> on_output{}; ///< Standard output and standard error together, as they come.
  std::function<bool()> must_stop{};                 ///< Asked twenty times a second. True kills the child.
};

struct SubprocessExit {
  int status = 0;
  int signal = 0; ///< The one that killed it, or 0.
};

/// Returns once the child has ended and been reaped. Throws std::system_error if it cannot start.
SubprocessExit supervise_subprocess(std::vector<std::string> command, Supervision supervision);

} // namespace picalc::driver
