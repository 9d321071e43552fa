#pragma once

#include <cstdint>

namespace picalc {

/// A place in a decoded source text. Lines and columns count from 1, columns in code points.
struct Position {
  std::uint32_t offset = 0; ///< In bytes of UTF-8.
  std::uint32_t line = 1;
  std::uint32_t column = 1;

  bool operator==(const Position&) const = default;
};

} // namespace picalc
