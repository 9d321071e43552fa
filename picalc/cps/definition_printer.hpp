#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/unit.hpp"

#include <string>

namespace picalc::cps {

/// `x := λ…` or `x :=1 λ…`, as it is printed within a term.
std::string print(const Unit& unit, const Definition& definition);

} // namespace picalc::cps
