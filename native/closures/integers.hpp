#pragma once

#include "native/closures/usage.hpp"

#include <vector>

namespace picalc::native {

/// For each name, whether it is always an integer, and so can be kept untagged: a `let` of arithmetic, or a parameter
/// of a server whose calls are all known and all pass one. A call may pass a name that is kept tagged, if an operator
/// has checked it on the way there, or if it is a result or a field that is never anything else. In a typed
/// program, the way in which the server uses the parameter may show it too.
std::vector<bool> find_integers(const ir::Program& program, const Usage& usage);

} // namespace picalc::native
