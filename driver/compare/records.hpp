#pragma once

#include "driver/compare/row.hpp"

/// The rows for programs to read. Both forms have the same fields.
namespace picalc::compare {

std::string as_json(const Comparison& comparison);

/// A spreadsheet takes none of its text for a formula.
std::string as_csv(const Comparison& comparison);

} // namespace picalc::compare
