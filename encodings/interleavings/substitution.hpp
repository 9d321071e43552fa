#pragma once

#include "encodings/interleavings/names.hpp"

namespace picalc::interleavings {

/// The process with its substitution carried out, as `.pi`. Where the syntax takes only a name and the value is none,
/// a `let` before the process says what it is.
std::string print_substituted(Names& names, const Closure& closure);

} // namespace picalc::interleavings
