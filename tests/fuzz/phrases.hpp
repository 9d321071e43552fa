#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace picalc {

/// A byte beyond ASCII stands for one of the phrases, so that a short run gets past the lexer.
inline std::string spell_out(std::span<const std::uint8_t> bytes, std::span<const std::string_view> phrases) {
  std::string text;
  for (const std::uint8_t byte : bytes) {
    const std::size_t index = byte - std::size_t{0x80};
    text += index < phrases.size() ? std::string(phrases[index]) : std::string(1, static_cast<char>(byte));
  }
  return text;
}

} // namespace picalc
