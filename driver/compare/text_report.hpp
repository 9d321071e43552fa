#pragma once

#include "driver/compare/row.hpp"

namespace picalc::compare {

/// Aligned tables, then the answers and the reasons for their lack. Empty if there is no row.
std::string as_text(const Comparison& comparison);

} // namespace picalc::compare
