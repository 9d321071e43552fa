#include "picalc/syntax/unicode.hpp"

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>
#include <cwctype>
#include <span>

namespace picalc::syntax {
namespace {

struct Range {
  char32_t first;
  char32_t last;
};

constexpr auto spaces = std::to_array<Range>({{'\t', '\r'},
                                              {' ', ' '},
                                              {0x85, 0x85},
                                              {0xA0, 0xA0},
                                              {0x1680, 0x1680},
                                              {0x2000, 0x200A},
                                              {0x2028, 0x2029},
                                              {0x202F, 0x202F},
                                              {0x205F, 0x205F},
                                              {0x3000, 0x3000}});

constexpr auto invisibles =
    std::to_array<Range>({{0xAD, 0xAD}, {0x200B, 0x200F}, {0x202A, 0x202E}, {0x2060, 0x2069}, {0xFEFF, 0xFEFF}});

constexpr auto ascii_name_characters =
    std::to_array<Range>({{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {'_', '_'}, {'\'', '\''}});

/// The blocks of punctuation and symbols, less µ, superscripts and primes. All else beyond ASCII may be in a name.
constexpr auto punctuation = std::to_array<Range>({{0x80, 0xB1},
                                                   {0xB4, 0xB4},
                                                   {0xB6, 0xB8},
                                                   {0xBB, 0xBF},
                                                   {0xD7, 0xD7},
                                                   {0xF7, 0xF7},
                                                   {0x37E, 0x37E},
                                                   {0x2000, 0x2031},
                                                   {0x2035, 0x206F},
                                                   {0x20A0, 0x20CF},
                                                   {0x2190, 0x2BFF},
                                                   {0x2E00, 0x2E7F},
                                                   {0x3000, 0x3004},
                                                   {0x3008, 0x3020},
                                                   {0xFE10, 0xFE6F},
                                                   {0xFEFF, 0xFF20},
                                                   {0xFF5B, 0xFF65},
                                                   {0xFFF0, 0xFFFF}});

bool within(std::span<const Range> ranges, char32_t character) {
  return std::ranges::any_of(ranges, [=](Range range) { return range.first <= character && character <= range.last; });
}

/// A program means the same whatever the user's locale is. Null on a system that has no such locale.
locale_t unicode_locale() {
  static const locale_t locale = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return locale;
}

std::size_t sequence_length(unsigned char lead) {
  if (lead < 0xC0 || lead >= 0xF8) {
    return 0;
  }
  if (lead < 0xE0) {
    return 2;
  }
  return lead < 0xF0 ? 3 : 4;
}

/// Overlong forms are not valid, so that every character has one encoding.
std::size_t encoded_length(char32_t character) {
  if (character < 0x800) {
    return character < 0x80 ? 1 : 2;
  }
  return character < 0x10000 ? 3 : 4;
}

bool is_scalar(char32_t character) { return character < 0xD800 || (character > 0xDFFF && character <= 0x10FFFF); }

} // namespace

Decoded decode_utf8(std::string_view bytes) {
  constexpr Decoded invalid{replacement_character, 1};
  const auto lead = static_cast<unsigned char>(bytes.front());
  if (lead < 0x80) {
    return {lead, 1};
  }
  const std::size_t length = sequence_length(lead);
  if (length == 0 || length > bytes.size()) {
    return invalid;
  }
  char32_t character = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xC0) != 0x80) {
      return invalid;
    }
    character = character << 6 | (byte & 0x3F);
  }
  return encoded_length(character) == length && is_scalar(character) ? Decoded{character, length} : invalid;
}

void append_utf8(std::string& text, char32_t character) {
  if (character < 0x80) {
    text += static_cast<char>(character);
    return;
  }
  if (!is_scalar(character)) {
    character = replacement_character;
  }
  std::size_t remaining = encoded_length(character) - 1;
  text += static_cast<char>(0xFF80U >> remaining | character >> 6 * remaining);
  while (remaining-- > 0) {
    text += static_cast<char>(0x80 | (character >> 6 * remaining & 0x3F));
  }
}

bool is_space(char32_t character) { return within(spaces, character); }

bool is_invisible(char32_t character) { return character >= 0x80 && within(invisibles, character); }

bool is_name_character(char32_t character) {
  if (character < 0x80) {
    return within(ascii_name_characters, character);
  }
  return !within(punctuation, character) && !is_space(character);
}

bool is_capitalised(std::string_view word) {
  const char32_t first = decode_utf8(word).character;
  if (first < 0x80 || unicode_locale() == nullptr) {
    return first >= 'A' && first <= 'Z';
  }
  return iswupper_l(static_cast<wint_t>(first), unicode_locale()) != 0;
}

std::size_t display_width(char32_t character) {
  if (character < 0x80 || unicode_locale() == nullptr) {
    return 1;
  }
  const locale_t previous = uselocale(unicode_locale());
  const int width = wcwidth(static_cast<wchar_t>(character));
  uselocale(previous);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

} // namespace picalc::syntax
