#pragma once

#include "picalc/expression.hpp"
#include "picalc/reference/run.hpp"

namespace picalc::reference {

/// Throws Failure.
Value evaluate(Run& run, const Expression& expression, Environment environment);

} // namespace picalc::reference
