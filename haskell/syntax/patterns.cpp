#include "haskell/syntax/parser.hpp"

namespace picalc::haskell::syntax {

const Pattern* Parser::pattern() {
  const Pattern* found = infix_pattern();
  if (at("+") && token(1).kind == Kind::Literal) {
    refuse_extension("an n+k pattern", "NPlusKPatterns");
  }
  return accept(Kind::HasType) ? make<Pattern>(Pattern::Typed{found, type()}, found->position) : found;
}

const Pattern* Parser::infix_pattern() {
  Level level(*this);
  const Pattern* first = applied_pattern();
  if (!at_constructor_operator()) {
    return first;
  }
  Pattern::Infix form{{first}, {}};
  while (at_constructor_operator()) {
    form.operators.push_back(infix_name());
    form.operands.push_back(applied_pattern());
  }
  level.add(form.operators.size());
  return make<Pattern>(std::move(form), first->position);
}

const Pattern* Parser::applied_pattern() {
  const Position start = position();
  if (accept("-")) {
    if (!at(Kind::Literal) || token().text.starts_with('"') || token().text.starts_with('\'')) {
      refuse_expected("a number after `-` in a pattern");
    }
    return make<Pattern>(Literal{literal().value, true}, start);
  }
  std::optional<Identifier> name = at_constructor() ? prefix_name() : built_in_constructor();
  if (!name) {
    return atomic_pattern();
  }
  if (at(Kind::OpenBrace)) {
    return constructor_pattern(std::move(*name));
  }
  return make<Pattern>(Pattern::Construct{std::move(*name), atomic_patterns()}, start);
}

bool Parser::starts_atomic_pattern(const Token& token) {
  switch (token.kind) {
  case Kind::Variable:
  case Kind::Constructor:
  case Kind::Literal:
  case Kind::Underscore:
  case Kind::Open:
  case Kind::OpenBracket:
    return true;
  default:
    return token.kind == Kind::Operator && token.is_prefix && (token.text == "!" || token.text == "~");
  }
}

Patterns Parser::atomic_patterns() {
  Level level(*this);
  Patterns found;
  while (at_atomic_pattern()) {
    found.push_back(atomic_pattern());
  }
  level.add(found.size());
  return found;
}

const Pattern* Parser::atomic_pattern() {
  const Level level(*this);
  const Position start = position();
  if (at_variable()) {
    Identifier name = unqualified(prefix_name());
    return accept(Kind::At) ? make<Pattern>(Pattern::As{std::move(name), atomic_pattern()}, start)
                            : make<Pattern>(Pattern::Variable{std::move(name)}, start);
  }
  if (std::optional<Identifier> name = at_constructor() ? prefix_name() : built_in_constructor()) {
    return constructor_pattern(std::move(*name));
  }
  if (at(Kind::Literal)) {
    return make<Pattern>(literal(), start);
  }
  if (accept(Kind::Underscore)) {
    return make<Pattern>(Pattern::Wildcard{}, start);
  }
  if (accept("!")) {
    return make<Pattern>(Pattern::Bang{atomic_pattern()}, start);
  }
  if (accept("~")) {
    return make<Pattern>(Pattern::Lazy{atomic_pattern()}, start);
  }
  return at(Kind::OpenBracket) ? list_pattern() : parenthesised_pattern();
}

/// Alone, or with fields in braces.
const Pattern* Parser::constructor_pattern(Identifier constructor) {
  const Position start = constructor.position;
  if (!at(Kind::OpenBrace)) {
    return make<Pattern>(Pattern::Construct{std::move(constructor), {}}, start);
  }
  Pattern::Record form{std::move(constructor), {}, false};
  form.has_wildcard = fields(form.fields, [&] { return pattern(); });
  return make<Pattern>(std::move(form), start);
}

const Pattern* Parser::parenthesised_pattern() {
  const std::size_t length = at(Kind::Open) ? distance_to_close() : 0;
  const std::size_t close = token(length).position.offset;
  const Position start = expect(Kind::Open, "a pattern").position;
  Patterns elements;
  do {
    elements.push_back(pattern());
  } while (accept(Kind::Comma));
  for (std::size_t ahead = 0; !at(Kind::Close) && ahead < length && token(ahead).position.offset < close; ++ahead) {
    if (token(ahead).kind == Kind::RightArrow) {
      refuse_extension("a view pattern", "ViewPatterns");
    }
  }
  expect(Kind::Close, "`)` or `,` in the pattern");
  if (elements.size() == 1) {
    return elements.front();
  }
  return make<Pattern>(Pattern::Construct{tuple_name(elements.size(), start), std::move(elements)}, start);
}

const Pattern* Parser::list_pattern() {
  Level level(*this);
  const Position start = advance().position;
  Patterns elements;
  do {
    elements.push_back(pattern());
  } while (accept(Kind::Comma));
  expect(Kind::CloseBracket, "`]` or `,` in the pattern");
  level.add(elements.size());
  return make<Pattern>(Pattern::List{std::move(elements)}, start);
}

} // namespace picalc::haskell::syntax
