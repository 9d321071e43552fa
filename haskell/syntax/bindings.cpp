// The declarations that may stand in a `let` or a `where`.

#include "haskell/syntax/parser.hpp"
#include "haskell/syntax/text.hpp"

#include <fmt/format.h>

namespace picalc::haskell::syntax {

Declarations Parser::local_declarations() {
  const Level level(*this);
  std::vector<Declaration*> found;
  block([&] { return at_binding(); }, [&] { binding(found); });
  return {found.begin(), found.end()};
}

/// The body of a class or an instance, if it has one.
Declarations Parser::members() {
  Declarations found = accept(Kind::Where) ? local_declarations() : Declarations{};
  if (at(Kind::Type) || at(Kind::Data) || at(Kind::Newtype)) {
    refuse_extension("a type in a class or an instance", "TypeFamilies");
  }
  if (at(Kind::Default)) {
    refuse_extension("a default signature", "DefaultSignatures");
  }
  return found;
}

bool Parser::at_binding() const { return at_pattern() || at(Kind::Infix) || at(Kind::Inline) || at(Kind::NoInline); }

void Parser::binding(std::vector<Declaration*>& found) {
  const Kind after_name = token(at(Kind::Open) ? 3 : 1).kind;
  if (at(Kind::Inline) || at(Kind::NoInline)) {
    inlinings(found);
  } else if (at(Kind::Infix)) {
    found.push_back(fixities());
  } else if (at_variable() && (after_name == Kind::HasType || after_name == Kind::Comma)) {
    found.push_back(signature());
  } else {
    equation(found);
  }
}

void Parser::equation(std::vector<Declaration*>& found) {
  const Position start = position();
  LeftSide left = left_side();
  if (left.function) {
    return add_clause(found, std::move(*left.function), clause(std::move(left.patterns), start, Kind::Equals));
  }
  const Pattern* bound = left.patterns.front();
  bound = accept(Kind::HasType) ? make<Pattern>(Pattern::Typed{bound, type()}, start) : bound;
  found.push_back(declare(Declaration::PatternBinding{bound, clause({}, start, Kind::Equals)}, start));
}

void Parser::add_clause(std::vector<Declaration*>& found, Identifier name, Clause added) {
  const Position start = added.position;
  auto* previous = found.empty() ? nullptr : std::get_if<Declaration::Function>(&found.back()->form);
  if (previous == nullptr || previous->name.text != name.text || previous->clauses.front().patterns.empty()) {
    previous = &std::get<Declaration::Function>(
        found.emplace_back(declare(Declaration::Function{std::move(name), {}}, start))->form);
  } else if (const std::size_t arity = previous->clauses.front().patterns.size(); arity != added.patterns.size()) {
    refuse(start,
           fmt::format("the equations for `{}` must have equally many arguments; this one has {}, and the first {}",
                       name.text, added.patterns.size(), arity));
  }
  previous->clauses.push_back(std::move(added));
}

/// `f p…`, `p op p`, either of those in parentheses with more patterns after it, or a pattern.
Parser::LeftSide Parser::left_side() {
  const Level level(*this);
  LeftSide left;
  if (at(Kind::Open) && !at_variable() && !at_constructor() && token(1).kind != Kind::Comma &&
      starts_atomic_pattern(token(distance_to_close() + 1))) {
    advance();
    left = left_side();
    expect(Kind::Close, "`)`");
  } else {
    left.patterns = {infix_pattern()};
    if (at_operator() && !at_atomic_pattern()) {
      return {unqualified(infix_name()), {left.patterns.front(), infix_pattern()}};
    }
    if (const auto* name = std::get_if<Pattern::Variable>(&left.patterns.front()->form)) {
      left = {name->name, {}};
    }
  }
  if (left.function) {
    std::ranges::copy(atomic_patterns(), std::back_inserter(left.patterns));
  }
  return left;
}

/// Or the binding `x :: T = value`.
Declaration* Parser::signature() {
  const Position start = position();
  Identifiers names;
  do {
    names.push_back(unqualified(variable("a variable")));
  } while (accept(Kind::Comma));
  expect(Kind::HasType, "`::`");
  const Type* written = type();
  if (names.size() > 1 || !at(Kind::Equals)) {
    return declare(Declaration::Signature{std::move(names), written}, start);
  }
  const auto* name = make<Pattern>(Pattern::Variable{names.front()}, start);
  const auto* bound = make<Pattern>(Pattern::Typed{name, written}, start);
  return declare(Declaration::PatternBinding{bound, clause({}, start, Kind::Equals)}, start);
}

Declaration* Parser::fixities() {
  const Token& keyword = advance();
  Declaration::Fixities form;
  form.fixity.associativity = keyword.text == "infix"    ? Associativity::None
                              : keyword.text == "infixl" ? Associativity::Left
                                                         : Associativity::Right;
  if (at(Kind::Literal)) {
    if (token().text.size() > 1) {
      refuse(position(), "a precedence must be one of 0 to 9");
    }
    form.fixity.precedence = advance().text.front() - '0';
  }
  do {
    form.names.push_back(unqualified(infix_name()));
  } while (accept(Kind::Comma));
  return declare(std::move(form), keyword.position);
}

/// Phases such as `[1]` mean nothing here.
void Parser::inlinings(std::vector<Declaration*>& found) {
  const Token& pragma = advance();
  std::string_view names = pragma.text;
  names.remove_prefix(names.find(']') + 1);
  for (std::string_view name : words_of(names)) {
    name.remove_prefix(name.starts_with('(') ? 1 : 0);
    name.remove_suffix(name.ends_with(')') ? 1 : 0);
    if (!name.empty() && name != "CONLIKE") {
      const Identifier inlined{"", std::string(name), pragma.position};
      found.push_back(declare(Declaration::Inlining{inlined, pragma.kind == Kind::Inline}, pragma.position));
    }
  }
}

} // namespace picalc::haskell::syntax
