#include "haskell/syntax/parser.hpp"

#include <fmt/format.h>

namespace picalc::haskell::syntax {

Identifier Parser::identifier(const Token& token) {
  return {std::string(token.qualifier), std::string(token.text), token.position,
          token.kind == Kind::Constructor || token.kind == Kind::ConstructorOperator};
}

Identifier Parser::built_in(std::string text, Position position) { return {"", std::move(text), position, true}; }

Identifier Parser::tuple_name(std::size_t size, Position position) {
  return built_in(fmt::format("({})", std::string(size - 1, ',')), position);
}

/// A word, or a symbol in parentheses.
bool Parser::at_name(Kind word, Kind symbol) const {
  return at(word) || (at(Kind::Open) && token(1).kind == symbol && token(2).kind == Kind::Close);
}

bool Parser::at_operator() const { return at(Kind::Operator) || at(Kind::ConstructorOperator) || at(Kind::Backquote); }

bool Parser::at_constructor_operator() const {
  return at(Kind::ConstructorOperator) || (at(Kind::Backquote) && token(1).kind == Kind::Constructor);
}

Identifier Parser::prefix_name() {
  const Position start = position();
  if (!accept(Kind::Open)) {
    return identifier(advance());
  }
  Identifier name = identifier(advance());
  name.position = start;
  expect(Kind::Close, "`)`");
  return name;
}

Identifier Parser::infix_name() {
  if (!at_operator()) {
    refuse_expected("an operator");
  }
  if (!accept(Kind::Backquote)) {
    return identifier(advance());
  }
  Identifier name = identifier(at(Kind::Constructor) ? advance() : expect(Kind::Variable, "a name in the backquotes"));
  expect(Kind::Backquote, "a closing backquote");
  return name;
}

Identifier Parser::variable(std::string_view description) {
  if (!at_variable()) {
    refuse_expected(description);
  }
  return prefix_name();
}

Identifier Parser::module_name() {
  Identifier name = identifier(expect(Kind::Constructor, "the name of a module"));
  if (!name.qualifier.empty()) {
    name.text = std::exchange(name.qualifier, "") + "." + name.text;
  }
  return name;
}

Identifier Parser::unqualified(Identifier name) const {
  if (!name.qualifier.empty()) {
    refuse(name.position, fmt::format("a name cannot be qualified here; write `{}` alone", name.text));
  }
  return name;
}

/// `()`, `[]`, `(,)` and so on.
std::optional<Identifier> Parser::built_in_constructor() {
  const Position start = position();
  std::size_t size = 1;
  while (at(Kind::Open) && token(size).kind == Kind::Comma) {
    ++size;
  }
  const bool is_list = at(Kind::OpenBracket) && token(1).kind == Kind::CloseBracket;
  if (!is_list && !(at(Kind::Open) && token(size).kind == Kind::Close)) {
    return std::nullopt;
  }
  advance();
  while (accept(Kind::Comma)) {
  }
  is_list ? expect(Kind::CloseBracket, "`]`") : expect(Kind::Close, "`)`");
  return is_list ? built_in("[]", start) : tuple_name(size, start);
}

} // namespace picalc::haskell::syntax
