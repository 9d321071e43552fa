#pragma once

// Note [Telling states apart]
// Two states are congruent if their shapes differ only in names and in the order of unordered children. The key of a
// state is its shape, written out with those children sorted and each name numbered where it first occurs. So equal
// keys always mean congruent states, whatever the order was; a poor order only makes the search meet a state twice.
//
// Children are sorted by a hash in which a name counts only by its colour, and at first all have the same. While some
// children tie, each name is coloured anew by the places where it occurs. In `a<b> | b<c> | c(). 0` that sets a, b and
// c apart. Where it changes nothing, as in the ring `a<b> | b<c> | c<a>`, the names are most likely symmetric, and any
// one of them gets a colour of its own. To be sure of that would be to decide graph isomorphism.

#include "encodings/interleavings/state.hpp"

namespace picalc::interleavings {

struct Key {
  std::string bytes;
  std::uint64_t effort; ///< What it took to find, in visits to nodes.
};

/// The same for states that differ in bound names, the order of `|` and `+`, the scope of `new`, and garbage.
Key key_of(const Program& program, const State& state);

} // namespace picalc::interleavings
