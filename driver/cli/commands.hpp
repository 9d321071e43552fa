#pragma once

#include "driver/cli/invocation.hpp"
#include "driver/host/console.hpp"

#include <string_view>

/// Each command throws Refusal, host::UsageError, net::KeyError or net::NetworkError when it cannot begin.
namespace picalc::cli {

host::ExitCode run(const Invocation& invocation);
host::ExitCode build(const Invocation& invocation);
host::ExitCode show(const Invocation& invocation);
host::ExitCode compare_all(const Invocation& invocation);
host::ExitCode step(const Invocation& invocation);
host::ExitCode transform(const Invocation& invocation);

host::ExitCode node(const Invocation& invocation);

/// What `run --mpi` does on every rank but the first.
host::ExitCode serve_rank(const Invocation& invocation, net::Links& links);

/// The process in which `compare` measures one cell.
host::ExitCode compare_cell();

/// Writes a command's result to standard output. A reader that has gone is no failure.
host::ExitCode print_result(std::string_view text);

} // namespace picalc::cli
