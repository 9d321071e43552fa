#include "haskell/syntax/text.hpp"

#include <algorithm>

namespace picalc::haskell::syntax {

Position Locator::move_to(std::size_t offset) {
  while (offset_ < std::min(offset, text_.characters.size())) {
    const char byte = text_.characters[offset_++];
    const std::uint32_t width = (byte & 0xC0) == 0x80 ? 0 : 1;
    if (byte == '\n') {
      indentation_ = 1;
    } else {
      indentation_ += byte == '\t' ? 8 - (indentation_ - 1) % 8 : width;
    }
    if (!is_expansion_) {
      ++position_.offset;
      position_.line += byte == '\n' ? 1 : 0;
      position_.column = byte == '\n' ? 1 : position_.column + width;
    }
    take_marks();
  }
  return position_;
}

void Locator::take_marks() {
  for (; next_mark_ < text_.marks.size() && text_.marks[next_mark_].offset == offset_; ++next_mark_) {
    position_ = text_.marks[next_mark_].position;
    is_expansion_ = text_.marks[next_mark_].is_expansion;
  }
}

std::size_t line_end(std::string_view text, std::size_t offset) {
  return std::min(text.find('\n', offset), text.size());
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(skip_while(text, 0, is_blank));
  while (!text.empty() && is_blank(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

std::string_view first_word(std::string_view text) {
  text.remove_prefix(skip_while(text, 0, is_blank));
  return text.substr(0, skip_while(text, 0, is_word_byte));
}

std::string_view after(std::string_view text, std::string_view part) {
  return text.substr(static_cast<std::size_t>(part.data() - text.data()) + part.size());
}

std::vector<std::string_view> words_of(std::string_view text) {
  const auto separates = [](char byte) { return is_blank(byte) || byte == ','; };
  std::vector<std::string_view> words;
  for (std::size_t begin = skip_while(text, 0, separates); begin < text.size();) {
    const std::size_t end = skip_while(text, begin, [&](char byte) { return !separates(byte); });
    words.push_back(text.substr(begin, end - begin));
    begin = skip_while(text, end, separates);
  }
  return words;
}

} // namespace picalc::haskell::syntax
