#pragma once

#include "driver/cli/invocation.hpp"
#include "driver/host/console.hpp"

#include <string_view>

/// Each command throws Refusal or host::UsageError when it cannot begin.
namespace picalc::cli {

host::ExitCode run(const Invocation& invocation);
host::ExitCode build(const Invocation& invocation);
host::ExitCode show(const Invocation& invocation);
host::ExitCode compare_all(const Invocation& invocation);

/// The process in which `compare` measures one cell.
host::ExitCode compare_cell();

/// Writes a command's result to standard output. A reader that has gone is no failure.
host::ExitCode print_result(std::string_view text);

} // namespace picalc::cli
