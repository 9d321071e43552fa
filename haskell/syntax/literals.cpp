#include "haskell/syntax/literals.hpp"

#include "haskell/syntax/text.hpp"
#include "picalc/syntax/unicode.hpp"

#include <algorithm>
#include <array>

namespace picalc::haskell::syntax {
namespace {

/// By their codes. SOH comes before SO, as the longest match needs.
constexpr auto control_names = std::to_array<std::string_view>(
    {"NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT",  "LF",  "VT", "FF", "CR", "SO", "SI", "DLE",
     "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC", "FS", "GS", "RS", "US", "SP"});
constexpr std::string_view escape_letters = "abfnrtv\\\"'";
constexpr std::string_view escape_values = "\a\b\f\n\r\t\v\\\"'";
constexpr std::int64_t last_code_point = 0x10FFFF;
constexpr std::int64_t largest_exponent = 100'000;

int digit_value(char byte) {
  const int lower = byte | 0x20;
  return is_decimal(byte) ? byte - '0' : (lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : 16);
}

int base_of_letter(char letter) {
  const int lower = letter | 0x20;
  return lower == 'x' ? 16 : (lower == 'o' ? 8 : (lower == 'b' ? 2 : 0));
}

/// One more than the limit if it is larger.
std::int64_t bounded_value(std::string_view digits, int base, std::int64_t limit) {
  std::int64_t value = 0;
  for (const char digit : digits) {
    value = std::min(value * base + digit_value(digit), limit + 1);
  }
  return value;
}

class LiteralReader {
public:
  LiteralReader(std::string_view text, std::size_t& offset) : text_(text), start_(offset), offset_(offset) {}

  Literal run() {
    if (accept("\"")) {
      return {string()};
    }
    return accept("'") ? Literal{character()} : number();
  }

private:
  [[nodiscard]] char peek(std::size_t ahead = 0) const { return byte_at(text_, offset_ + ahead); }

  bool accept(std::string_view wanted) {
    const bool is_there = text_.substr(offset_).starts_with(wanted);
    offset_ += is_there ? wanted.size() : 0;
    return is_there;
  }

  [[nodiscard]] std::size_t past_underscores(std::size_t offset) const {
    return skip_while(text_, offset, [](char byte) { return byte == '_'; });
  }

  [[nodiscard]] bool has_digit(std::size_t offset, int base) const {
    return digit_value(byte_at(text_, past_underscores(offset))) < base;
  }

  std::string digits(int base) {
    std::string found;
    while (has_digit(offset_, base)) {
      offset_ = past_underscores(offset_);
      found += text_[offset_++];
    }
    return found;
  }

  Literal number() {
    if (const int base = base_of_letter(peek(1)); peek() == '0' && has_digit(offset_ + 2, base)) {
      offset_ += 2;
      return {Literal::Integer{digits(base), base}};
    }
    const std::string whole = digits(10);
    const std::string fraction = is_decimal(peek(1)) && accept(".") ? digits(10) : "";
    const std::optional<std::int64_t> power = exponent();
    if (fraction.empty() && !power) {
      return {Literal::Integer{whole, 10}};
    }
    return {Literal::Fraction{whole + fraction, power.value_or(0) - std::ssize(fraction)}};
  }

  std::optional<std::int64_t> exponent() {
    const std::size_t letter = past_underscores(offset_);
    const char sign = byte_at(text_, letter + 1);
    const std::size_t first = letter + (sign == '-' || sign == '+' ? 2 : 1);
    if ((byte_at(text_, letter) | 0x20) != 'e' || !is_decimal(byte_at(text_, first))) {
      return std::nullopt;
    }
    offset_ = first;
    const std::int64_t value = bounded_value(digits(10), 10, largest_exponent);
    if (value > largest_exponent) {
      throw BadLiteral{start_, "the exponent of this number is beyond the limit of 100000"};
    }
    return sign == '-' ? -value : value;
  }

  char32_t character() {
    const bool has_one = peek() != '\'' && peek() != '\n' && offset_ < text_.size();
    const char32_t value = has_one ? element() : 0;
    if (!has_one || !accept("'")) {
      throw BadLiteral{start_, "expected one character between single quotes; a string takes double quotes"};
    }
    return value;
  }

  std::u32string string() {
    std::u32string value;
    while (!accept("\"")) {
      if (offset_ == text_.size() || peek() == '\n') {
        throw BadLiteral{start_, "this string is not closed on its line; add `\"`, or write a line break as \\n"};
      }
      if (peek() == '\\' && is_blank(peek(1))) {
        gap();
      } else if (!accept("\\&")) {
        value += element();
      }
    }
    return value;
  }

  void gap() {
    offset_ = skip_while(text_, offset_ + 1, is_blank);
    if (!accept("\\")) {
      throw BadLiteral{offset_, "expected `\\` to end the gap in the string"};
    }
  }

  char32_t element() {
    if (accept("\\")) {
      return escape(offset_ - 1);
    }
    const auto [value, length] = picalc::syntax::decode_utf8(text_.substr(offset_));
    if (picalc::syntax::is_control(value)) {
      throw BadLiteral{offset_, "a tab or other control character cannot stand in quotes; write an escape such as \\t"};
    }
    offset_ += length;
    return value;
  }

  char32_t escape(std::size_t backslash) {
    if (const std::size_t letter = escape_letters.find(peek()); letter != std::string_view::npos) {
      ++offset_;
      return escape_values[letter];
    }
    if (peek(1) >= '@' && peek(1) <= '_' && accept("^")) {
      return text_[offset_++] - '@';
    }
    const auto* name = std::ranges::find_if(control_names, [&](std::string_view each) { return accept(each); });
    if (name != control_names.end()) {
      return static_cast<char32_t>(name - control_names.begin());
    }
    return accept("DEL") ? 0x7F : numeric_escape(backslash);
  }

  char32_t numeric_escape(std::size_t backslash) {
    const int base = accept("x") || accept("X") ? 16 : (accept("o") || accept("O") ? 8 : 10);
    const std::size_t first = offset_;
    offset_ = skip_while(text_, first, [=](char byte) { return digit_value(byte) < base; });
    if (offset_ == first) {
      throw BadLiteral{backslash, "there is no such escape; a backslash itself is written \\\\"};
    }
    const std::int64_t value = bounded_value(text_.substr(first, offset_ - first), base, last_code_point);
    if (value > last_code_point) {
      throw BadLiteral{backslash, "this escape is beyond the last character, \\1114111"};
    }
    return static_cast<char32_t>(value);
  }

  std::string_view text_;
  std::size_t start_;
  std::size_t& offset_;
};

} // namespace

Literal read_literal(std::string_view text, std::size_t& offset) { return LiteralReader(text, offset).run(); }

} // namespace picalc::haskell::syntax
