#pragma once

#include "native/closures/usage.hpp"

#include <vector>

namespace picalc::native {

/// For each name, whether it is computed as a double or used as one. Any integer can be kept in that form, so this is
/// only advice.
std::vector<bool> find_doubles(const ir::Program& program, const Usage& usage);

} // namespace picalc::native
