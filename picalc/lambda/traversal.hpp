#pragma once

#include "picalc/lambda/term.hpp"

#include <vector>

namespace picalc::lambda {

/// The direct subterms, from left to right.
std::vector<const Term*> children(const Term& term);

} // namespace picalc::lambda
