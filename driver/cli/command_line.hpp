#pragma once

#include "driver/cli/invocation.hpp"

#include <string>
#include <variant>
#include <vector>

namespace picalc::cli {

/// The text that `--help` or `--version` asked for.
struct Reply {
  std::string text;
};

/// `words` does not include the name of the executable. Throws host::UsageError.
std::variant<Invocation, Reply> parse_command_line(const std::vector<std::string>& words);

} // namespace picalc::cli
