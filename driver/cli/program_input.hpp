#pragma once

#include "driver/cli/invocation.hpp"

#include <string>

namespace picalc::cli {

/// The invocation's request, with the program in it. Throws host::UsageError.
driver::Request read_program(const Invocation& invocation);

/// Throws host::UsageError if writing `output` would destroy the program.
void protect_program(const Program& program, const std::string& output);

} // namespace picalc::cli
