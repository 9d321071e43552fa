#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/occurrence.hpp"
#include "picalc/unit.hpp"

#include <vector>

namespace picalc::lambda {

/// The first occurrence of each free variable, from left to right.
std::vector<Occurrence> free_variables(const Unit& unit, const Term& term);

/// Throws a Refusal at the first free variable.
void require_closed(const Unit& unit, const Term& term);

/// Throws a Refusal at the first recursive binding that is not a function.
void require_call_by_value(const Unit& unit, const Term& term);

/// Throws std::logic_error unless the term is as term.hpp describes. Free variables are allowed.
void check(const Unit& unit, const Term& term);

/// Whether the terms differ only in positions and bound names. Free variables and constructors compare by their text.
bool alpha_equal(const Unit& left_unit, const Term& left, const Unit& right_unit, const Term& right);

} // namespace picalc::lambda
