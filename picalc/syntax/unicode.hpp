#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace picalc::syntax {

/// Stands for bytes that were not valid in their encoding.
inline constexpr char32_t replacement_character = 0xFFFD;

struct Decoded {
  char32_t character;
  std::size_t length; ///< In bytes.
};

/// The first character of some bytes, which must not be empty. A byte that starts no valid UTF-8 is replaced.
Decoded decode_utf8(std::string_view bytes);
void append_utf8(std::string& text, char32_t character);

constexpr bool is_digit(char32_t character) { return character >= '0' && character <= '9'; }
constexpr bool is_control(char32_t character) { return character < 0x20 || (character >= 0x7F && character < 0xA0); }
bool is_space(char32_t character);
/// Zero-width spaces, joiners, direction marks and soft hyphens: what arrives unseen with pasted text.
bool is_invisible(char32_t character);
bool is_name_character(char32_t character);
bool is_capitalised(std::string_view word);

/// How many columns of a terminal the character takes.
std::size_t display_width(char32_t character);

} // namespace picalc::syntax
