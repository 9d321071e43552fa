#pragma once

#include "picalc/expression.hpp"
#include "picalc/pattern.hpp"

#include <vector>

namespace picalc {

/// The direct subexpressions, from left to right.
std::vector<const Expression*> children(const Expression& expression);

std::vector<Name> binders(const Pattern& pattern);

} // namespace picalc
