#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/unit.hpp"

namespace picalc::lambda {

/// An equivalent term, with the same failures and places, in which every jump is in tail position of its Join. It is
/// `term` itself if that holds already. Takes linear time.
const Term* with_tail_jumps(Unit& unit, const Term& term);

} // namespace picalc::lambda
