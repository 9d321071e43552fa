#include "haskell/syntax/lexemes.hpp"

#include "haskell/syntax/text.hpp"
#include "picalc/syntax/unicode.hpp"

#include <array>
#include <span>

namespace picalc::haskell::syntax {
namespace {

namespace unicode = picalc::syntax;

struct Reserved {
  std::string_view text;
  Kind kind;
};

constexpr auto reserved_words = std::to_array<Reserved>(
    {{"case", Kind::Case},     {"class", Kind::Class},       {"data", Kind::Data},    {"default", Kind::Default},
     {"do", Kind::Do},         {"deriving", Kind::Deriving}, {"else", Kind::Else},    {"foreign", Kind::Foreign},
     {"if", Kind::If},         {"import", Kind::Import},     {"in", Kind::In},        {"infix", Kind::Infix},
     {"infixl", Kind::Infix},  {"instance", Kind::Instance}, {"infixr", Kind::Infix}, {"let", Kind::Let},
     {"module", Kind::Module}, {"newtype", Kind::Newtype},   {"of", Kind::Of},        {"then", Kind::Then},
     {"type", Kind::Type},     {"where", Kind::Where},       {"_", Kind::Underscore}});

constexpr auto reserved_operators = std::to_array<Reserved>({{"=", Kind::Equals},
                                                             {"->", Kind::RightArrow},
                                                             {"::", Kind::HasType},
                                                             {"..", Kind::Dots},
                                                             {"\\", Kind::Backslash},
                                                             {"|", Kind::Bar},
                                                             {"<-", Kind::LeftArrow},
                                                             {"@", Kind::At},
                                                             {"=>", Kind::Implies}});

constexpr auto unicode_operators = std::to_array<Reserved>({{"→", Kind::RightArrow},
                                                            {"∷", Kind::HasType},
                                                            {"←", Kind::LeftArrow},
                                                            {"⇒", Kind::Implies},
                                                            {"∀", Kind::Variable}});

Kind reserved_or(std::span<const Reserved> table, std::string_view text, Kind otherwise) {
  for (const Reserved& each : table) {
    if (each.text.front() == text.front() && each.text == text) {
      return each.kind;
    }
  }
  return otherwise;
}

constexpr bool is_ascii(char byte) { return (byte & 0x80) == 0; }

constexpr auto ascii_symbols = [] {
  std::array<bool, 128> table{};
  for (const char symbol : std::string_view("!#$%&*+./<=>?@\\^|-~:")) {
    table.at(static_cast<std::size_t>(symbol)) = true;
  }
  return table;
}();

/// Emoji and other pictographs are symbols in Haskell.
bool is_wide_letter(char32_t character) {
  return unicode::is_name_character(character) && (character < 0x1F000 || character > 0x1FAFF);
}

bool is_wide_symbol(char32_t character) {
  return !is_wide_letter(character) && !unicode::is_space(character) && !unicode::is_control(character) &&
         !unicode::is_invisible(character) && character != unicode::replacement_character &&
         (character < U'‘' || character > U'‟');
}

template <typename Narrow, typename Wide>
std::size_t run_end(std::string_view text, std::size_t offset, Narrow narrow, Wide wide) {
  for (;;) {
    offset = skip_while(text, offset, [&](char byte) { return is_ascii(byte) && narrow(byte); });
    if (is_ascii(byte_at(text, offset))) {
      return offset;
    }
    const auto [character, length] = unicode::decode_utf8(text.substr(offset));
    if (!wide(character)) {
      return offset;
    }
    offset += length;
  }
}

} // namespace

std::size_t name_end(std::string_view text, std::size_t offset) {
  return run_end(text, offset, [](char byte) { return is_word_byte(byte) || byte == '\''; }, is_wide_letter);
}

std::size_t symbols_end(std::string_view text, std::size_t offset) {
  return run_end(
      text, offset, [](char byte) { return ascii_symbols[static_cast<unsigned char>(byte)]; }, is_wide_symbol);
}

std::size_t space_end(std::string_view text, std::size_t offset) {
  return run_end(text, offset, is_blank, unicode::is_space);
}

Kind kind_of_name(std::string_view name) {
  return unicode::is_capitalised(name) ? Kind::Constructor : reserved_or(reserved_words, name, Kind::Variable);
}

Kind kind_of_symbols(std::string_view symbols, const Extensions& extensions) {
  const Kind kind =
      reserved_or(reserved_operators, symbols, symbols.front() == ':' ? Kind::ConstructorOperator : Kind::Operator);
  return extensions.unicode_syntax ? reserved_or(unicode_operators, symbols, kind) : kind;
}

Kind kind_of_punctuation(char byte) {
  constexpr std::array kinds{Kind::Open,       Kind::Close, Kind::OpenBracket, Kind::CloseBracket, Kind::OpenBrace,
                             Kind::CloseBrace, Kind::Comma, Kind::Semicolon,   Kind::Backquote};
  const std::size_t index = std::string_view("()[]{},;`").find(byte);
  return index < kinds.size() ? kinds[index] : Kind::End;
}

bool is_prefix_occurrence(std::string_view text, std::size_t begin, std::size_t end) {
  const auto is_one_of = [](char byte, std::string_view bytes) {
    return is_word_byte(byte) || !is_ascii(byte) || bytes.find(byte) != std::string_view::npos;
  };
  const bool follows_closer =
      begin > 0 && is_one_of(text[begin - 1], ")]}\"'") && !text.substr(0, begin).ends_with("-}");
  return !follows_closer && is_one_of(byte_at(text, end), "([\"'");
}

} // namespace picalc::haskell::syntax
