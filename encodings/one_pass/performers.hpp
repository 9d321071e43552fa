#pragma once

#include "encodings/one_pass/calls.hpp"
#include "picalc/strategy.hpp"

#include <unordered_set>

namespace picalc::encodings::one_pass {

using Performers = std::unordered_set<const lambda::Term*>;

/// The terms whose evaluation may perform an effect, itself or in a function that it calls, and so are never forked. A
/// call of an unknown function may if any function that is not private may. The effects of a variable's thunk belong to
/// whichever demand comes first, and are not counted.
Performers find_performers(const lambda::Term& program, const FactTable& facts, const Calls& calls, Strategy strategy);

} // namespace picalc::encodings::one_pass
