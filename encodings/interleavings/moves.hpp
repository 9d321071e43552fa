#pragma once

#include "encodings/interleavings/state.hpp"

namespace picalc::interleavings {

/// A redex, by the places of its parts among the agents of a state.
struct Move {
  std::uint32_t agent = 0; ///< The receiver, in a communication.
  std::optional<std::uint32_t> message{};
  std::uint32_t summand = 0;
};

// Note [Local steps come first]
// A step that needs no partner and does not fail stays possible until it is taken, commutes with every other, and
// cannot loop without a communication. So taking the leftmost at once loses no ending. A deadlock has none left, so
// every path to it takes them all, and the shortest is no longer for it. A failure ends the run, and so races with
// the communications: `ret<1> | fail "no"` has two endings.

/// What can happen next. The pairs of messages and inputs are numbered but not listed, since there may be very many.
class Moves {
public:
  Moves(const Program& program, const State& state);

  [[nodiscard]] std::uint64_t size() const;
  [[nodiscard]] Move operator[](std::uint64_t number) const;

private:
  struct Meeting {
    std::vector<std::uint32_t> messages;
    std::vector<Move> inputs;
  };

  std::vector<Move> alone_;
  std::vector<Meeting> meetings_;
};

/// `ret`, `print` and the channel for lazy fields: no input of the program gets their messages.
bool is_built_in(const Program& program, std::size_t channel);

} // namespace picalc::interleavings
