#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace picalc {

inline std::string repeat(std::string_view part, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) {
    text += part;
  }
  return text;
}

inline std::string nest(std::string_view before, std::string_view middle, std::string_view after, std::size_t depth) {
  return repeat(before, depth) + std::string(middle) + repeat(after, depth);
}

} // namespace picalc
