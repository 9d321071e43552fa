#pragma once

#include "native/closures/usage.hpp"

#include <vector>

namespace picalc::native {

/// For each procedure, whether it may run often: it is in a loop, it is a function that is used as a value, or such
/// code leads to it. A top-level thunk runs once, whoever demands it. What only a failure leads to, such as the message
/// of an exception and the code that shows it, is taken to be rare.
std::vector<bool> find_hot(const ir::Program& program, const Usage& usage);

} // namespace picalc::native
