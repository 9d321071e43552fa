#include "haskell/syntax/literate.hpp"

#include "haskell/syntax/preprocessor.hpp"

#include <algorithm>
#include <cctype>

namespace picalc::haskell::syntax {
namespace {

enum class LineSort : std::uint8_t { Empty, Prose, Bird, Directive, Begin, Code };

LineSort sort_of_line(std::string_view line, LineSort previous) {
  if (previous == LineSort::Begin || previous == LineSort::Code) {
    return line.starts_with("\\end{code}") ? LineSort::Empty : LineSort::Code;
  }
  if (line.starts_with('>')) {
    return LineSort::Bird;
  }
  if (starts_with_directive(line)) {
    return LineSort::Directive;
  }
  if (trimmed(line) == "\\begin{code}") {
    return LineSort::Begin;
  }
  return trimmed(line).empty() || line.starts_with('#') ? LineSort::Empty : LineSort::Prose;
}

} // namespace

bool is_literate(std::string_view path) {
  constexpr std::string_view extension = ".lhs";
  return path.size() >= extension.size() &&
         std::ranges::equal(path.substr(path.size() - extension.size()), extension, {},
                            [](unsigned char letter) { return std::tolower(letter); });
}

void blank_prose(const Source& source, Text& text) {
  std::string& characters = text.characters;
  const auto refuse = [&](std::size_t offset, const char* why) { source.refuse(Locator(text).move_to(offset), why); };
  LineSort previous = LineSort::Empty;
  std::size_t block = 0;
  for (std::size_t begin = 0, end = 0; begin < characters.size(); begin = end + 1) {
    end = line_end(characters, begin);
    const LineSort sort = sort_of_line(std::string_view(characters).substr(begin, end - begin), previous);
    if ((sort == LineSort::Bird && previous == LineSort::Prose) ||
        (sort == LineSort::Prose && previous == LineSort::Bird)) {
      refuse(begin, "a line of code is next to a line of prose; put a blank line between them, or add the missing `>`");
    }
    if (sort != LineSort::Code && sort != LineSort::Directive) {
      const std::size_t length = sort == LineSort::Bird ? 1 : end - begin;
      characters.replace(begin, length, length, ' ');
    }
    block = sort == LineSort::Begin ? begin : block;
    previous = sort;
  }
  if (previous == LineSort::Begin || previous == LineSort::Code) {
    refuse(block, "this block of code is never closed; add \\end{code}");
  }
}

} // namespace picalc::haskell::syntax
