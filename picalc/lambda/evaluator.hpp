#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/outcome.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <cstdint>
#include <vector>

namespace picalc::lambda {

/// The reference semantics: evaluates a closed term and prints its answer in full. Each node that is evaluated and
/// each value that is printed takes one unit of `fuel`. It needs no deep stack.
Outcome evaluate(const Unit& unit, const Term& term, Strategy strategy, const std::vector<std::int64_t>& arguments,
                 std::uint64_t fuel);

} // namespace picalc::lambda
