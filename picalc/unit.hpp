#pragma once

#include "picalc/arena.hpp"
#include "picalc/source.hpp"
#include "picalc/symbols.hpp"

#include <utility>

namespace picalc {

/// One program on its way through the compiler. Every term of every stage lives as long as its unit.
struct Unit {
  explicit Unit(Source text) : source(std::move(text)) {}

  Source source;
  Symbols symbols;
  Arena arena;
};

} // namespace picalc
