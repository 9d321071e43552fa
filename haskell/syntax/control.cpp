// The expressions that begin with a keyword or a backslash, and the statements and clauses in them.

#include "haskell/syntax/parser.hpp"

namespace picalc::haskell::syntax {
namespace {

constexpr std::string_view stray_arrow =
    "this statement runs on to a `<-`, but is not a pattern; check that the statements line up";

} // namespace

bool Parser::at_control() const {
  return at(Kind::Backslash) || at(Kind::Let) || at(Kind::If) || at(Kind::Case) || at(Kind::Do);
}

const Expression* Parser::control() {
  const Token& keyword = advance();
  switch (keyword.kind) {
  case Kind::Backslash:
    return lambda(keyword.position);
  case Kind::Let:
    return let_body(local_declarations(), keyword.position);
  case Kind::If:
    return conditional(keyword.position);
  case Kind::Do:
    return do_block(keyword.position);
  default:
    const Expression* scrutinee = expression();
    expect(Kind::Of, "`of`");
    return finish(Expression::Case{scrutinee, alternatives()}, keyword.position);
  }
}

const Expression* Parser::lambda(Position start) {
  if (accept(Kind::Case)) {
    return finish(Expression::Lambda{alternatives(), true}, start);
  }
  Patterns patterns = atomic_patterns();
  if (patterns.empty()) {
    refuse_expected("a pattern");
  }
  expect(Kind::RightArrow, "`->`");
  const Expression* body = expression();
  return finish(Expression::Lambda{{{std::move(patterns), {{{}, body}}, {}, start, last_position()}}, false}, start);
}

const Expression* Parser::let_body(Declarations declarations, Position start) {
  expect(Kind::In, "`in`");
  return finish(Expression::Let{std::move(declarations), expression()}, start);
}

const Expression* Parser::conditional(Position start) {
  if (at(Kind::Bar)) {
    // A guard that is left of the first belongs to something further out.
    const std::uint32_t column = token().indentation;
    Expression::MultiIf form;
    while (at(Kind::Bar) && (!token().starts_line || token().indentation >= column)) {
      form.bodies.push_back(guarded(Kind::RightArrow));
    }
    return finish(std::move(form), start);
  }
  const Expression* condition = expression();
  skip_separator_before(Kind::Then);
  expect(Kind::Then, "`then`");
  const Expression* consequent = expression();
  skip_separator_before(Kind::Else);
  expect(Kind::Else, "`else`");
  return finish(Expression::If{condition, consequent, expression()}, start);
}

const Expression* Parser::do_block(Position start) {
  Statements statements;
  const auto read = [&] {
    statements.push_back(statement());
    if (at(Kind::Equals)) {
      refuse(position(), "`=` cannot stand in a statement; write `let name = value`, or `name <- action`");
    }
    if (at(Kind::LeftArrow)) {
      refuse(statements.back().position, stray_arrow);
    }
  };
  block([&] { return at_pattern() || at_control(); }, read, true);
  if (statements.empty()) {
    refuse(start, "this `do` has no statements; they must be indented further than the block round it");
  }
  if (statements.back().pattern != nullptr || statements.back().value == nullptr) {
    refuse(statements.back().position, "the last statement of a `do` must be an expression");
  }
  return finish(Expression::Do{std::move(statements)}, start);
}

std::vector<Clause> Parser::alternatives() {
  std::vector<Clause> clauses;
  const auto read = [&] {
    const Position start = position();
    clauses.push_back(clause({infix_pattern()}, start, Kind::RightArrow));
  };
  block([&] { return at_pattern(); }, read);
  return clauses;
}

Statement Parser::statement() {
  Statement found{.position = position()};
  if (accept(Kind::Let)) {
    found.declarations = local_declarations();
    found.value = at(Kind::In) ? let_body(std::exchange(found.declarations, {}), found.position) : nullptr;
    return found;
  }
  if (at_generator()) {
    found.pattern = pattern();
    found.pattern_end = last_position();
    if (!accept(Kind::LeftArrow)) {
      refuse(found.position, stray_arrow);
    }
  }
  found.value = expression();
  return found;
}

Statements Parser::qualifiers() {
  Level level(*this);
  Statements found;
  do {
    found.push_back(statement());
  } while (accept(Kind::Comma));
  level.add(found.size());
  return found;
}

/// Whether a `<-` follows what may be a pattern. The search stops at whatever could begin an inner statement, so no
/// token is searched twice.
bool Parser::at_generator() const {
  std::size_t open = 0;
  bool has_type = false;
  for (std::size_t ahead = 0; ahead == 0 || open > 0 || !is_outside_item(token(ahead)); ++ahead) {
    switch (const Kind next = token(ahead).kind) {
    case Kind::Open:
    case Kind::OpenBracket:
    case Kind::OpenBrace:
      ++open;
      break;
    case Kind::Close:
    case Kind::CloseBracket:
    case Kind::CloseBrace:
    case Kind::Comma:
    case Kind::Equals:
    case Kind::Dots:
    case Kind::RightArrow:
      if (open == 0 && !(has_type && next == Kind::RightArrow)) {
        return false;
      }
      open -= next == Kind::Close || next == Kind::CloseBracket || next == Kind::CloseBrace ? 1 : 0;
      break;
    case Kind::HasType:
      has_type = has_type || open == 0;
      break;
    case Kind::Operator:
      if (open == 0 && !starts_atomic_pattern(token(ahead)) && token(ahead).text != "-") {
        return false;
      }
      break;
    case Kind::ConstructorOperator:
    case Kind::Backquote:
    case Kind::At:
      break;
    default:
      if (!starts_atomic_pattern(token(ahead))) {
        return next == Kind::LeftArrow && open == 0;
      }
    }
  }
  return false;
}

Guarded Parser::guarded(Kind separator) {
  Statements guards = accept(Kind::Bar) ? qualifiers() : Statements{};
  expect(separator, separator == Kind::Equals ? "`=`" : "`->`");
  return {std::move(guards), expression()};
}

/// What follows the patterns of an equation or an alternative.
Clause Parser::clause(Patterns patterns, Position start, Kind separator) {
  Clause found{std::move(patterns), {}, {}, start, {}};
  do {
    found.bodies.push_back(guarded(separator));
  } while (!found.bodies.back().guards.empty() && at(Kind::Bar));
  if (accept(Kind::Where)) {
    found.where = local_declarations();
  }
  found.end = last_position();
  return found;
}

} // namespace picalc::haskell::syntax
