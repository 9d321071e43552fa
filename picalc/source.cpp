#include "picalc/source.hpp"

#include "picalc/limits.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace picalc {
namespace {

using namespace std::string_view_literals;
using syntax::Decoded;

struct Encoding {
  std::string_view mark;
  std::size_t unit_bytes;
  bool big_endian;
};

/// UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
constexpr std::array marked_encodings{
    Encoding{"\xFF\xFE\0\0"sv, 4, false}, Encoding{"\0\0\xFE\xFF"sv, 4, true},  Encoding{"\xFF\xFE"sv, 2, false},
    Encoding{"\xFE\xFF"sv, 2, true},      Encoding{"\xEF\xBB\xBF"sv, 1, false},
};

/// Programs are mostly ASCII, so without a mark UTF-16 shows as a zero in every other byte.
Encoding guess_encoding(std::string_view bytes) {
  const std::string_view sample = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) {
    zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  }
  const bool wide = bytes.size() % 2 == 0 && std::max(zeros[0], zeros[1]) * 16 > sample.size();
  return {"", wide ? 2U : 1U, zeros[0] > zeros[1]};
}

Encoding detect_encoding(std::string_view bytes) {
  for (const Encoding& encoding : marked_encodings) {
    if (bytes.starts_with(encoding.mark)) {
      return encoding;
    }
  }
  return guess_encoding(bytes);
}

Decoded decode_unit(std::string_view bytes, const Encoding& encoding) {
  if (bytes.size() < encoding.unit_bytes) {
    return {syntax::replacement_character, bytes.size()};
  }
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.unit_bytes; ++i) {
    unit = unit << 8 | static_cast<unsigned char>(bytes[encoding.big_endian ? i : encoding.unit_bytes - 1 - i]);
  }
  return {unit, encoding.unit_bytes};
}

Decoded decode_character(std::string_view bytes, const Encoding& encoding) {
  if (encoding.unit_bytes == 1) {
    return syntax::decode_utf8(bytes);
  }
  const Decoded high = decode_unit(bytes, encoding);
  if (encoding.unit_bytes == 2 && (high.character & 0xFC00) == 0xD800) {
    const Decoded low = decode_unit(bytes.substr(2), encoding);
    if ((low.character & 0xFC00) == 0xDC00) {
      return {0x10000 + ((high.character & 0x3FF) << 10 | (low.character & 0x3FF)), 4};
    }
  }
  return high;
}

/// Invalid bytes become replacement characters, which the lexer refuses unless they are in a comment.
std::string decode(std::string_view bytes) {
  const Encoding encoding = detect_encoding(bytes);
  bytes.remove_prefix(encoding.mark.size());
  std::string text;
  text.reserve(bytes.size());
  for (char32_t previous = 0; !bytes.empty();) {
    const auto [character, length] = decode_character(bytes, encoding);
    if (character != '\n' || previous != '\r') {
      syntax::append_utf8(text, character == '\r' ? U'\n' : character);
    }
    previous = character;
    bytes.remove_prefix(length);
  }
  return text;
}

/// In bytes, on each side of the position.
constexpr std::size_t window = 70;
constexpr std::string_view ellipsis = "...";

bool is_continuation_byte(char byte) { return (byte & 0xC0) == 0x80; }

std::string line_before(std::string_view text) {
  std::string_view part = text.substr(text.size() - std::min(text.size(), window + 1));
  if (const std::size_t newline = part.rfind('\n'); newline != std::string_view::npos) {
    return std::string(part.substr(newline + 1));
  }
  if (part.size() <= window) {
    return std::string(part);
  }
  while (is_continuation_byte(part.front())) {
    part.remove_prefix(1);
  }
  return fmt::format("{}{}", ellipsis, part);
}

std::string line_after(std::string_view text) {
  std::string_view part = text.substr(0, window + 1);
  part = part.substr(0, part.find('\n'));
  if (part.size() <= window) {
    return std::string(part);
  }
  std::size_t end = window;
  while (is_continuation_byte(part[end])) {
    --end;
  }
  return fmt::format("{}{}", part.substr(0, end), ellipsis);
}

/// Appends text that is safe to show on a terminal, and returns its width there.
std::size_t append_visible(std::string& shown, std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const auto [character, length] = syntax::decode_utf8(text);
    text.remove_prefix(length);
    if (!syntax::is_invisible(character)) {
      const char32_t visible = syntax::is_control(character) || syntax::is_space(character) ? U' ' : character;
      syntax::append_utf8(shown, visible);
      width += syntax::display_width(visible);
    }
  }
  return width;
}

} // namespace

Source::File Source::add(std::string name, std::string_view bytes) {
  if (text_.size() + bytes.size() > limits::source_bytes) {
    throw Refusal(fmt::format("{}:1:1: error: the program is larger than the limit of {} MiB; make it smaller", name,
                              limits::source_bytes >> 20));
  }
  std::string text = decode(bytes);
  // Some editors end a file with Ctrl-Z.
  if (const std::size_t last = text.find_last_not_of('\n'); last != std::string::npos && text[last] == '\x1A') {
    text.resize(last);
  }
  text_ += files_.empty() ? "" : "\n";
  const auto begin = static_cast<std::uint32_t>(text_.size());
  text_ += text;
  return files_.emplace_back(File{std::move(name), begin, static_cast<std::uint32_t>(text_.size())});
}

const Source::File& Source::file_at(Position position) const {
  return *std::prev(std::ranges::upper_bound(files_, position.offset, {}, &File::begin));
}

std::string Source::place(Position position) const {
  return fmt::format("{}:{}:{}", file_at(position).name, position.line, position.column);
}

std::string Source::excerpt(Position position) const {
  const std::string_view text = text_;
  const std::size_t offset = std::min<std::size_t>(position.offset, text.size());
  std::string shown = "  ";
  const std::size_t width = append_visible(shown, line_before(text.substr(0, offset)));
  append_visible(shown, line_after(text.substr(offset)));
  return fmt::format("{}\n  {}^", shown, std::string(width, ' '));
}

void Source::refuse(Position position, std::string_view message) const {
  std::string text = fmt::format("{}: error: {}\n{}", place(position), message, excerpt(position));
  std::ranges::replace(text, '\0', ' '); // A message may quote the source, and `what` would end there.
  throw Refusal(text);
}

} // namespace picalc
