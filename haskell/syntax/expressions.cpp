#include "haskell/syntax/parser.hpp"

namespace picalc::haskell::syntax {

/// If it may be a section, an operator may stand last, before a `)`.
const Expression* Parser::expression(bool may_be_section) {
  const Position start = position();
  const Expression* value = chain({}, start, may_be_section);
  return accept(Kind::HasType) ? finish(Expression::Typed{value, type()}, start) : value;
}

/// Reads operands and operators onto those in `form`.
const Expression* Parser::chain(Expression::Infix form, Position start, bool may_be_section) {
  Level level(*this);
  for (bool has_more = true; has_more;) {
    const std::optional<Position> minus = at("-") ? std::optional(advance().position) : std::nullopt;
    const bool is_missing = may_be_section && !minus && !form.operators.empty() && at(Kind::Close);
    const Expression* operand = is_missing ? nullptr : application();
    has_more = at_operator();
    if (!has_more && !minus && form.operators.empty()) {
      return operand;
    }
    form.operands.push_back({operand, minus});
    if (has_more) {
      form.operators.push_back(infix_name());
    }
  }
  level.add(form.operators.size());
  return finish(std::move(form), start);
}

const Expression* Parser::application() {
  if (at_control() && !lexed_.extensions.block_arguments) {
    return control();
  }
  Level level(*this);
  const Position start = position();
  const Expression* function = argument();
  std::size_t count = 0;
  for (; at_atom() || at_control() || at(Kind::At); ++count) {
    if (at(Kind::At) && !token().is_prefix) {
      refuse(position(), "`@` makes an as-pattern, which cannot stand in an expression; to apply a type, write `f @T`");
    }
    if (accept(Kind::At)) {
      function = finish(Expression::ApplyType{function, accept(Kind::Underscore) ? nullptr : atomic_type()}, start);
    } else {
      function = finish(Expression::Apply{function, argument()}, start);
    }
  }
  level.add(count);
  return function;
}

const Expression* Parser::argument() {
  if (at_control() && !lexed_.extensions.block_arguments) {
    refuse(position(), token().starts_line
                           ? "this line continues the one above; if it should not, indent it less, or else add `$`"
                           : "this cannot be an argument as it stands; put `$` before it, or parentheses round it");
  }
  return at_control() ? control() : atom();
}

bool Parser::at_atom() const { return at_atomic_pattern() && !at(Kind::Operator); }

/// With any fields in braces after it.
const Expression* Parser::atom() {
  const Position start = position();
  Level level(*this);
  const Expression* subject = plain_atom();
  while (at(Kind::OpenBrace)) {
    Expression::Record form{subject, {}, false};
    form.has_wildcard = fields(form.fields, [&] { return expression(); });
    subject = finish(std::move(form), start);
    level.add(1);
  }
  return subject;
}

const Expression* Parser::plain_atom() {
  const Position start = position();
  if (std::optional<Identifier> name = at_variable() || at_constructor() ? prefix_name() : built_in_constructor()) {
    return finish(Expression::Name{std::move(*name)}, start);
  }
  if (at(Kind::Literal)) {
    return finish(literal(), start);
  }
  if (at(Kind::Underscore)) {
    refuse(start, "`_` is a pattern, and cannot stand in an expression");
  }
  return at(Kind::OpenBracket) ? bracketed() : parenthesised();
}

const Expression* Parser::parenthesised() {
  const Position start = expect(Kind::Open, "an expression").position;
  if (at_operator() && !at("-")) {
    return right_section(start);
  }
  std::vector<const Expression*> elements;
  do {
    elements.push_back(at(Kind::Comma) || at(Kind::Close) ? nullptr : expression(elements.empty()));
  } while (accept(Kind::Comma));
  expect(Kind::Close, "`)`");
  return elements.size() == 1 ? elements.front() : finish(Expression::Tuple{std::move(elements)}, start);
}

const Expression* Parser::right_section(Position start) {
  const Expression* section = chain({{{nullptr, std::nullopt}}, {infix_name()}}, start, false);
  expect(Kind::Close, "`)` after the section");
  return section;
}

const Expression* Parser::bracketed() {
  const Position start = advance().position;
  std::vector<const Expression*> elements;
  do {
    elements.push_back(expression());
  } while (accept(Kind::Comma));
  if (elements.size() <= 2 && accept(Kind::Dots)) {
    return range(start, elements);
  }
  if (elements.size() > 1 || !accept(Kind::Bar)) {
    expect(Kind::CloseBracket, "`]` or `,`");
    return finish(Expression::List{std::move(elements)}, start);
  }
  Statements statements = qualifiers();
  if (at(Kind::Bar)) {
    refuse_extension("a second `|` in a comprehension", "ParallelListComp");
  }
  expect(Kind::CloseBracket, "`]` or `,`");
  return finish(Expression::Comprehension{elements.front(), std::move(statements)}, start);
}

const Expression* Parser::range(Position start, const std::vector<const Expression*>& first) {
  const Expression* last = at(Kind::CloseBracket) ? nullptr : expression();
  expect(Kind::CloseBracket, "`]`");
  return finish(Expression::Range{first.front(), first.size() == 2 ? first.back() : nullptr, last}, start);
}

} // namespace picalc::haskell::syntax
