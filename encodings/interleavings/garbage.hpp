#pragma once

#include "encodings/interleavings/state.hpp"

namespace picalc::interleavings {

/// An input that nothing can reach is garbage too, but it is what a deadlock has to show.
enum class Waiters : std::uint8_t { Keep, Drop };

/// For each agent, whether it may yet take part in a step. One on a private channel may not if it has no partner now,
/// and no agent that may step knows the channel (Maurer, footnote 6).
std::vector<bool> live_agents(const Names& names, const State& state, Waiters waiters);

void drop_garbage(const Names& names, State& state);

} // namespace picalc::interleavings
