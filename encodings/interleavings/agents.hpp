#pragma once

#include "encodings/interleavings/state.hpp"

namespace picalc::interleavings {

/// Decides what a part can do, and works out its step if that needs no partner. Throws TooLarge.
Agent make_agent(Program& program, Shaper& shaper, const Closure& closure);

/// An input itself, or one summand of a choice.
const pi::Process& input_of(const Agent& receiver, std::size_t summand);

} // namespace picalc::interleavings
