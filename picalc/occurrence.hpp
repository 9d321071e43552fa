#pragma once

#include "picalc/position.hpp"
#include "picalc/symbols.hpp"

namespace picalc {

/// A name, at one of the places where it is used.
struct Occurrence {
  Name name;
  Position position;
};

} // namespace picalc
