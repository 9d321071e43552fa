#include "picalc/syntax/cursor.hpp"

#include "picalc/limits.hpp"
#include "picalc/syntax/operators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

namespace picalc::syntax {

std::string describe(const Token& token) {
  switch (token.kind) {
  case Token::Kind::End:
    return "the end of the program";
  case Token::Kind::Text:
    return "a string";
  default:
    return fmt::format("`{:.60}`", token.text);
  }
}

bool is_lambda_keyword(std::string_view word) {
  return word == "let" || word == "in" || word == "case" || word == "of" || word == "then" || word == "else";
}

Cursor::Cursor(const Source& source, Dialect dialect)
    : source_(source), dialect_(dialect), list_(lex(source, dialect)) {}

const Token& Cursor::peek(std::size_t ahead) const {
  return list_.tokens[std::min(index_ + ahead, list_.tokens.size() - 1)];
}

std::optional<Operator> Cursor::peek_operator() const {
  return at(Token::Kind::Symbol) ? find_operator(peek().text, dialect_) : std::nullopt;
}

const Token& Cursor::next() {
  const Token& token = peek();
  ++index_;
  return token;
}

bool Cursor::accept(std::string_view text) {
  const bool found = at(text);
  index_ += found ? 1 : 0;
  return found;
}

const Token& Cursor::expect(std::string_view text, std::string_view purpose) {
  if (!at(text)) {
    refuse_expected(fmt::format("`{}` {}", text, purpose));
  }
  return next();
}

void Cursor::expect_partner(std::string_view text, const Token& opener) {
  if (!accept(text)) {
    refuse_expected(fmt::format("`{}` to go with the `{}` at {}:{}", text, opener.text, opener.position.line,
                                opener.position.column));
  }
}

bool Cursor::at_name() const {
  return at(Token::Kind::Word) && !(dialect_ == Dialect::Lambda && is_lambda_keyword(peek().text));
}

const Token& Cursor::expect_name(std::string_view purpose) {
  if (!at_name()) {
    refuse_expected(fmt::format("a name {}", purpose));
  }
  return next();
}

std::int64_t Cursor::integer() {
  const Token& start = peek();
  std::string text = accept("-") ? "-" : "";
  if (!at(Token::Kind::Integer)) {
    refuse_expected("an integer");
  }
  text += next().text;
  std::int64_t value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    using Range = std::numeric_limits<std::int64_t>;
    refuse(start,
           fmt::format("this integer does not fit in 64 bits; write one from {} to {}", Range::min(), Range::max()));
  }
  return value;
}

Primitive Cursor::primitive(const Token& token, std::size_t operands) const {
  const PrimitiveInfo& row = *find_primitive(token.text.substr(1));
  if (const std::size_t wanted = row.operands.size(); operands != wanted) {
    refuse(token, fmt::format("`{}` takes {} operand{}, but has {} here; write it with exactly those, in parentheses "
                              "if it is part of a call",
                              token.text, wanted, wanted == 1 ? "" : "s", operands));
  }
  return row.primitive;
}

void Cursor::refuse(const Token& token, std::string_view message) const { source_.refuse(token.position, message); }

void Cursor::refuse_expected(std::string_view what) const {
  refuse(peek(), fmt::format("expected {}, but found {}", what, describe(peek())));
}

void Cursor::require_depth(std::size_t depth, Position position) const {
  const std::size_t limit = dialect_ == Dialect::Lambda ? limits::lambda_nesting : limits::process_nesting;
  if (depth > limit) {
    source_.refuse(position,
                   fmt::format("this is nested deeper than the limit of {} levels; split it into named parts", limit));
  }
}

Cursor::Level::Level(Cursor& cursor) : cursor_(cursor) {
  cursor.require_depth(cursor.depth_ + 1, cursor.peek().position);
  ++cursor.depth_;
}

} // namespace picalc::syntax
