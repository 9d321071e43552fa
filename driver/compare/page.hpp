#pragma once

#include "driver/compare/row.hpp"

namespace picalc::compare {

/// One HTML page that loads nothing and runs nothing. `words` is the command line, without the executable.
std::string as_page(const Comparison& comparison, const std::vector<std::string>& words);

} // namespace picalc::compare
