#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <cstdint>

namespace picalc::steps {

/// Throws a Refusal at the first effect, `#try` or `#raise`, for which no figure has a rule.
void require_pure(const Unit& unit, const lambda::Term& program);

enum class Joins : std::uint8_t { Keep, Erase };

/// The program with one group in each `let`. An erased join point is a function, as in Maurer's Theorem 9.
const lambda::Term& prepare(Unit& unit, const lambda::Term& program, Joins joins);

} // namespace picalc::steps
