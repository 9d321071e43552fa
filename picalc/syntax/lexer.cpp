#include "picalc/syntax/lexer.hpp"

#include "picalc/limits.hpp"
#include "picalc/primitive.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace picalc::syntax {
namespace {

using namespace std::string_view_literals;

constexpr std::array long_symbols{"==="sv, "=/="sv, "->"sv, "=="sv, "/="sv, "<="sv, ">="sv, "&&"sv, "||"sv};
constexpr std::string_view short_symbols = "()<>{},.;=+-*/%|!~\\";

struct Hint {
  std::u32string_view characters;
  std::string_view advice;
};

/// Mostly what a word processor or a paper puts in place of ASCII.
constexpr std::array hints{
    Hint{U"“”„‟«»‘’'`", "write a string between plain double quotes (\"), and a prime after a name as '"},
    Hint{U"‐‑‒–—―−", "write a minus sign as `-`, and start a comment with `--`"},
    Hint{U"→⟶⇒↦", "write `->`"},
    Hint{U"≤", "write `<=`"},
    Hint{U"≥", "write `>=`"},
    Hint{U"≠", "write `/=`"},
    Hint{U"×·∗", "write `*`"},
    Hint{U"÷", "write `/`"},
    Hint{U"&∧", "write `&&`"},
    Hint{U"∨", "write `||`"},
    Hint{U"∣‖", "write `|`"},
    Hint{U"#", "a comment starts with `--`"},
    Hint{U"[]:", "write a list with constructors, as in `Cons 1 Nil`"},
};

std::string_view advice_for(char32_t character) {
  for (const Hint& hint : hints) {
    if (hint.characters.find(character) != std::u32string_view::npos) {
      return hint.advice;
    }
  }
  return "remove it, or move it into a comment";
}

std::string describe(char32_t character) {
  const auto code = static_cast<std::uint32_t>(character);
  if (is_control(character)) {
    return fmt::format("U+{:04X}", code);
  }
  std::string text;
  append_utf8(text, character);
  return character < 0x80 ? fmt::format("`{}`", text) : fmt::format("`{}` (U+{:04X})", text, code);
}

class Lexer {
public:
  Lexer(const Source& source, Dialect dialect) : source_(source), dialect_(dialect), rest_(source.text()) {}

  TokenList run() && {
    // The end is placed right after the last token, which is where something is missing.
    Position end;
    for (skip_blanks(); !rest_.empty(); skip_blanks()) {
      require_room();
      list_.tokens.push_back(token());
      end = position_;
    }
    list_.tokens.push_back({Token::Kind::End, end, ""});
    return std::move(list_);
  }

private:
  [[nodiscard]] char32_t peek() const { return rest_.empty() ? U'\n' : decode_utf8(rest_).character; }

  char32_t advance() {
    const auto [character, length] = decode_utf8(rest_);
    rest_.remove_prefix(length);
    position_.offset += static_cast<std::uint32_t>(length);
    position_.line += character == '\n' ? 1 : 0;
    position_.column = character == '\n' ? 1 : position_.column + 1;
    return character;
  }

  void skip_blanks() {
    while (!rest_.empty()) {
      if (rest_.starts_with("--")) {
        while (peek() != '\n') {
          advance();
        }
      } else if (is_space(peek()) || is_invisible(peek())) {
        advance();
      } else {
        return;
      }
    }
  }

  void require_room() const {
    if (dialect_ == Dialect::Lambda && list_.tokens.size() == limits::lambda_tokens) {
      source_.refuse(position_, fmt::format("the program is longer than the limit of {} tokens; make it smaller",
                                            limits::lambda_tokens));
    }
  }

  Token token() {
    const char32_t first = peek();
    if (first == U'λ' && dialect_ == Dialect::Lambda) {
      return alias(Token::Kind::Symbol, "\\");
    }
    if (first == U'ν' && dialect_ == Dialect::Process) {
      return alias(Token::Kind::Word, "new");
    }
    if (first == U'⟨' || first == U'\u2329' || first == U'\u3008') {
      return alias(Token::Kind::Symbol, "<");
    }
    if (first == U'⟩' || first == U'\u232A' || first == U'\u3009') {
      return alias(Token::Kind::Symbol, ">");
    }
    if (first == '"') {
      return string();
    }
    if (first == '#' && rest_.size() > 1 && is_name_character(decode_utf8(rest_.substr(1)).character)) {
      return primitive();
    }
    if (is_digit(first)) {
      return integer();
    }
    return first != '\'' && is_name_character(first) ? word() : symbol();
  }

  Token alias(Token::Kind kind, std::string_view text) {
    const Token token{kind, position_, text};
    advance();
    return token;
  }

  /// Invisible characters are left out, so that words which look the same are the same.
  Token word() {
    const Position start = position_;
    const std::string_view from = rest_;
    std::string visible;
    while (is_name_character(peek()) || is_invisible(peek())) {
      if (const char32_t character = advance(); !is_invisible(character)) {
        append_utf8(visible, character);
      }
    }
    const std::string_view written = from.substr(0, from.size() - rest_.size());
    return {Token::Kind::Word, start, visible == written ? written : keep(std::move(visible))};
  }

  Token primitive() {
    const Position start = position_;
    advance();
    const std::string_view name = word().text;
    if (name != "Box" && find_primitive(name) == nullptr) {
      source_.refuse(start, fmt::format("there is no primitive `#{:.60}`; a comment starts with `--`", name));
    }
    return {name == "Box" ? Token::Kind::Word : Token::Kind::Primitive, start, keep('#' + std::string(name))};
  }

  Token integer() {
    Token token = word();
    token.kind = Token::Kind::Integer;
    if (!std::ranges::all_of(token.text, is_digit)) {
      source_.refuse(token.position, "a number has decimal digits only, and a name cannot start with a digit");
    }
    // In a process, `at 1.0` is the empty process on node 1.
    if (dialect_ == Dialect::Lambda && rest_.size() > 1 && rest_[0] == '.' && is_digit(rest_[1])) {
      source_.refuse(token.position, "numbers are integers; remove the fraction");
    }
    return token;
  }

  Token string() {
    const Position start = position_;
    std::string value;
    for (advance(); peek() != '"';) {
      if (peek() == '\n') {
        source_.refuse(start, "this string does not end on its line; close it with `\"`, and write a newline as `\\n`");
      }
      require_valid_encoding();
      if (peek() == '\\') {
        value += escape();
      } else {
        append_utf8(value, advance());
      }
    }
    advance();
    return {Token::Kind::Text, start, keep(std::move(value))};
  }

  char escape() {
    const Position start = position_;
    advance();
    if (peek() == 'x') {
      return escaped_byte(start);
    }
    const std::size_t found = U"ntr\\\""sv.find(peek());
    if (found == std::u32string_view::npos) {
      source_.refuse(start, R"(unknown escape; write one of `\n`, `\t`, `\r`, `\"` and `\\`, or a byte as in `\x1b`)");
    }
    advance();
    return "\n\t\r\\\""sv[found];
  }

  char escaped_byte(Position start) {
    advance();
    const std::string_view digits = rest_.substr(0, 2);
    unsigned char byte = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), byte, 16).ptr - digits.data() != 2) {
      source_.refuse(start, R"(`\x` takes two hexadecimal digits, as in `\x1b`)");
    }
    advance();
    advance();
    return static_cast<char>(byte);
  }

  Token symbol() {
    if (rest_.starts_with("!=")) {
      source_.refuse(position_, "there is no operator `!=`; write `/=`");
    }
    const Token token{Token::Kind::Symbol, position_, rest_.substr(0, symbol_length())};
    for (std::size_t i = 0; i < token.text.size(); ++i) {
      advance();
    }
    return token;
  }

  [[nodiscard]] std::size_t symbol_length() const {
    for (const std::string_view candidate : long_symbols) {
      if (rest_.starts_with(candidate)) {
        return candidate.size();
      }
    }
    if (short_symbols.find(rest_.front()) == std::string_view::npos) {
      require_valid_encoding();
      source_.refuse(position_, fmt::format("unexpected character {}; {}", describe(peek()), advice_for(peek())));
    }
    return 1;
  }

  void require_valid_encoding() const {
    if (peek() == replacement_character) {
      source_.refuse(position_, "this is not valid UTF-8; save the file as UTF-8");
    }
  }

  std::string_view keep(std::string text) { return list_.rewritten.emplace_back(std::move(text)); }

  const Source& source_;
  Dialect dialect_;
  std::string_view rest_;
  Position position_;
  TokenList list_;
};

} // namespace

TokenList lex(const Source& source, Dialect dialect) { return Lexer(source, dialect).run(); }

} // namespace picalc::syntax
