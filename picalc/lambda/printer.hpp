#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

#include <string>

namespace picalc::lambda {

/// Valid `.lam` that reads back as an α-equal term. It has no final newline.
std::string print(const Unit& unit, const Term& term);

} // namespace picalc::lambda
