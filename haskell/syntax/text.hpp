#pragma once

#include "picalc/position.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace picalc::haskell::syntax {

/// What the lexer reads: a file without its literate prose and after the preprocessor, and where its parts came from.
struct Text {
  /// The characters from `offset` on stand at `position`; all of them, if a macro that is used there made them.
  struct Mark {
    std::size_t offset;
    Position position;
    bool is_expansion;
  };
  std::string characters;
  std::vector<Mark> marks;
};

/// Walks forward through a text, which must begin with a mark, and tells where it is.
class Locator {
public:
  explicit Locator(const Text& text) : text_(text) { take_marks(); }

  /// Stays where it is if it has passed the offset.
  Position move_to(std::size_t offset);

  /// The column that layout goes by: in the text itself, with tab stops 8 apart.
  [[nodiscard]] std::uint32_t indentation() const { return indentation_; }

private:
  void take_marks();

  const Text& text_;
  std::size_t offset_ = 0;
  std::size_t next_mark_ = 0;
  Position position_;
  bool is_expansion_ = false;
  std::uint32_t indentation_ = 1;
};

constexpr bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
constexpr bool is_decimal(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_word_byte(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || is_decimal(byte) || byte == '_';
}

/// Zero beyond the end.
constexpr char byte_at(std::string_view text, std::size_t offset) { return offset < text.size() ? text[offset] : '\0'; }

/// The offset of the first byte from `offset` on that is not wanted.
template <typename Test> std::size_t skip_while(std::string_view text, std::size_t offset, Test is_wanted) {
  while (offset < text.size() && is_wanted(text[offset])) {
    ++offset;
  }
  return offset;
}

/// The offset of the next newline, or of the end.
std::size_t line_end(std::string_view text, std::size_t offset);
std::string_view trimmed(std::string_view text);
/// The ASCII letters, digits and underscores that come first after any blanks.
std::string_view first_word(std::string_view text);
/// What follows a part of a text.
std::string_view after(std::string_view text, std::string_view part);
/// The parts between blanks and commas.
std::vector<std::string_view> words_of(std::string_view text);

} // namespace picalc::haskell::syntax
