#pragma once

#include <string>
#include <vector>

namespace picalc::driver {

struct SubprocessResult {
  bool succeeded = false;
  std::string output; ///< Standard output and standard error together.
};

/// Runs a command, found on PATH, without a shell and without input, and waits for it. Throws std::system_error if it
/// cannot start.
SubprocessResult run_subprocess(std::vector<std::string> command);

} // namespace picalc::driver
