#pragma once

#include "picalc/dialect.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace picalc {

enum class Notation : std::uint8_t { Text, Unicode, Latex };

/// Rewrites what a printer printed as papers print it. CPS terms are of the dialect `Process`. A redex may stand
/// between `«` and `»`, which LaTeX turns into an underline. LaTeX is for math mode, and needs only amsmath.
std::string in_notation(std::string_view printed, Dialect dialect, Notation notation);

} // namespace picalc
