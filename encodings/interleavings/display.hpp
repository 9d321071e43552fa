#pragma once

#include "encodings/interleavings/moves.hpp"

namespace picalc::interleavings {

/// The state as `.pi`, with each part of the redex between `«` and `»`.
std::string display(Names& names, const State& state, const std::optional<Move>& redex = std::nullopt);

} // namespace picalc::interleavings
