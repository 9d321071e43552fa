#include "haskell/syntax/lexer.hpp"

#include "haskell/syntax/lexemes.hpp"
#include "haskell/syntax/literals.hpp"
#include "haskell/syntax/preprocessor.hpp"
#include "picalc/syntax/unicode.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace picalc::haskell::syntax {
namespace {

std::string in_capitals(std::string_view word) {
  std::string capitals(word);
  for (char& letter : capitals) {
    letter = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  return capitals;
}

class Lexer {
public:
  Lexer(const Source& source, const Text& text) : source_(source), text_(text.characters), locator_(text) {}

  Lexed run(bool is_preprocessed) {
    lexed_.tokens.reserve(text_.size() / 3);
    while (skip_space()) {
      const bool has_directive = is_at_margin() && starts_with_directive(text_.substr(offset_));
      if (!is_preprocessed && (has_directive || (lexed_.extensions.preprocessor && !is_at("{-") && !is_at("--")))) {
        return {{}, {}, std::move(lexed_.extensions)};
      }
      lexeme();
    }
    const Position end = lexed_.tokens.empty() ? locator_.move_to(0) : lexed_.tokens.back().end;
    lexed_.tokens.push_back({.starts_line = true, .position = end, .end = end});
    return std::move(lexed_);
  }

private:
  [[nodiscard]] bool is_at(std::string_view wanted) const { return text_.substr(offset_).starts_with(wanted); }
  [[nodiscard]] bool is_at_margin() const { return offset_ == 0 || text_[offset_ - 1] == '\n'; }

  [[noreturn]] void refuse(std::size_t offset, std::string_view why) { source_.refuse(locator_.move_to(offset), why); }

  bool skip_space() {
    const std::size_t begin = std::exchange(offset_, space_end(text_, offset_));
    if (text_.substr(begin, offset_ - begin).find('\n') != std::string_view::npos && !annotation_) {
      starts_line_ = true;
    }
    return offset_ < text_.size();
  }

  /// The token reaches from the current offset to `end`, and its name from `name`.
  Token& emit(Kind kind, std::size_t name, std::size_t end) {
    Token& token = lexed_.tokens.emplace_back();
    token.kind = kind;
    token.starts_line = std::exchange(starts_line_, false);
    token.position = locator_.move_to(offset_);
    token.indentation = std::exchange(annotation_, std::nullopt).value_or(locator_.indentation());
    token.qualifier = text_.substr(offset_, name == offset_ ? 0 : name - offset_ - 1);
    token.text = text_.substr(name, end - name);
    std::size_t last = end - 1;
    while ((text_[last] & 0xC0) == 0x80) {
      --last;
    }
    token.end = locator_.move_to(last);
    offset_ = end;
    return token;
  }

  void lexeme() {
    const char first = text_[offset_];
    if (is_decimal(first) || first == '"' || first == '\'') {
      literal();
    } else if (const std::size_t end = name_end(text_, offset_); end > offset_) {
      name(end);
    } else if (is_at("{-")) {
      nested_comment();
    } else if (const std::size_t last = symbols_end(text_, offset_); last > offset_) {
      symbols(last);
    } else {
      punctuation();
    }
  }

  void literal() {
    std::size_t end = offset_;
    try {
      lexed_.literals.push_back(read_literal(text_, end));
    } catch (const BadLiteral& bad) {
      refuse(bad.offset, bad.message);
    }
    emit(Kind::Literal, offset_, end).link = static_cast<std::uint32_t>(lexed_.literals.size() - 1);
  }

  void name(std::size_t end) {
    std::size_t begin = offset_;
    Kind kind = kind_of_name(text_.substr(begin, end - begin));
    while (kind == Kind::Constructor && byte_at(text_, end) == '.') {
      const std::size_t next = end + 1;
      if (const std::size_t last = symbols_end(text_, next); last > next) {
        emit(text_[next] == ':' ? Kind::ConstructorOperator : Kind::Operator, next, last);
        return;
      }
      if (name_end(text_, next) == next || is_decimal(text_[next]) || text_[next] == '\'') {
        break;
      }
      begin = next;
      end = name_end(text_, next);
      kind = kind_of_name(text_.substr(begin, end - begin)) == kind ? kind : Kind::Variable;
    }
    emit(kind, begin, end);
  }

  void symbols(std::size_t end) {
    const std::string_view run = text_.substr(offset_, end - offset_);
    const bool is_for_another_tool = is_at_margin() && (is_at("#!") || is_at("#line ") || is_at("#pragma "));
    if (is_for_another_tool || (run.size() >= 2 && run.find_first_not_of('-') == std::string_view::npos)) {
      offset_ = line_end(text_, offset_);
      return;
    }
    const bool is_prefix = is_prefix_occurrence(text_, offset_, end);
    emit(kind_of_symbols(run, lexed_.extensions), offset_, end).is_prefix = is_prefix;
  }

  void punctuation() {
    const Kind kind = kind_of_punctuation(text_[offset_]);
    if (kind == Kind::End) {
      const auto code = static_cast<std::uint32_t>(picalc::syntax::decode_utf8(text_.substr(offset_)).character);
      refuse(offset_, fmt::format("the character U+{:04X} cannot stand outside a comment or a string", code));
    }
    const auto index = static_cast<std::uint32_t>(lexed_.tokens.size());
    if (kind == Kind::Open) {
      open_.push_back(index);
    } else if (kind == Kind::Close && !open_.empty()) {
      lexed_.tokens[open_.back()].link = index;
      open_.pop_back();
    }
    emit(kind, offset_, offset_ + 1);
  }

  void nested_comment() {
    std::size_t end = offset_ + 2;
    for (std::size_t depth = 1; depth > 0;) {
      if (end >= text_.size()) {
        refuse(offset_, "this comment is never closed; add `-}`");
      }
      const std::string_view pair = text_.substr(end, 2);
      depth = pair == "{-" ? depth + 1 : (pair == "-}" ? depth - 1 : depth);
      end += pair == "{-" || pair == "-}" ? 2 : 1;
    }
    const std::string_view comment = text_.substr(offset_, end - offset_);
    if (comment.size() >= 6 && comment.starts_with("{-#") && comment.ends_with("#-}")) {
      pragma(comment.substr(3, comment.size() - 6), end);
    }
    offset_ = end;
  }

  void pragma(std::string_view body, std::size_t end) {
    const std::string word = in_capitals(first_word(body));
    const std::string_view rest = after(body, first_word(body));
    if (word == "INLINE" || word == "NOINLINE" || word == "NOTINLINE") {
      emit(word == "INLINE" ? Kind::Inline : Kind::NoInline, offset_, end).text = rest;
    } else if (word == "OVERLAPPING" || word == "OVERLAPPABLE" || word == "OVERLAPS") {
      emit(Kind::Overlap, offset_, end);
    } else if (word == "SCC" && byte_at(text_, skip_while(text_, end, [](char byte) { return byte == ' '; })) != '\n') {
      locator_.move_to(offset_);
      annotation_ = locator_.indentation();
    } else if (lexed_.tokens.empty() && (word == "LANGUAGE" || word == "OPTIONS_GHC" || word == "OPTIONS")) {
      settings(rest, word == "LANGUAGE");
    }
  }

  void settings(std::string_view list, bool is_language) {
    for (const std::string_view word : words_of(list)) {
      if (!(is_language ? lexed_.extensions.enable(word) : lexed_.extensions.take_option(word))) {
        refuse(static_cast<std::size_t>(word.data() - text_.data()),
               fmt::format("the extension {} is not supported", word.substr(is_language ? 0 : 2)));
      }
    }
  }

  const Source& source_;
  std::string_view text_;
  Locator locator_;
  Lexed lexed_;
  std::size_t offset_ = 0;
  bool starts_line_ = true;
  std::optional<std::uint32_t> annotation_; ///< The column of an SCC pragma, where the next token begins for layout.
  std::vector<std::uint32_t> open_;         ///< The indices of the parentheses that are not yet closed.
};

} // namespace

Lexed lex(const Source& source, const Text& text, bool is_preprocessed) {
  return Lexer(source, text).run(is_preprocessed);
}

} // namespace picalc::haskell::syntax
