#include "haskell/syntax/parser.hpp"

namespace picalc::haskell::syntax {

const Type* Parser::type() {
  const Level level(*this);
  if (at_forall()) {
    return quantified_type();
  }
  const Type* left = applied_type();
  if (accept(Kind::Implies)) {
    return make<Type>(Type::Qualified{{}, context_of(left), type()}, left->position);
  }
  if (accept(Kind::RightArrow)) {
    return apply_type(named_type(built_in("->", left->position)), {left, type()});
  }
  return left;
}

const Type* Parser::quantified_type() {
  const Position start = position();
  Type::Qualified form{quantifiers(), {}, type()};
  if (const auto* inner = std::get_if<Type::Qualified>(&form.body->form); inner && inner->variables.empty()) {
    form.context = inner->context;
    form.body = inner->body;
  }
  return make<Type>(std::move(form), start);
}

/// `forall a (f :: * -> *).`
Identifiers Parser::quantifiers() {
  advance();
  Identifiers variables;
  while (!accept(".")) {
    const bool has_kind = accept(Kind::Open);
    variables.push_back(unqualified(identifier(expect(Kind::Variable, "a type variable or `.`"))));
    if (has_kind) {
      skip_kind();
      expect(Kind::Close, "`)`");
    }
  }
  return variables;
}

void Parser::skip_kind() {
  expect(Kind::HasType, "`::` and a kind");
  for (std::size_t open = 0; open > 0 || !at(Kind::Close); advance()) {
    if (!at(Kind::Open) && !at(Kind::Close) && !at(Kind::Constructor) && !at(Kind::Variable) && !at(Kind::Operator) &&
        !at(Kind::RightArrow)) {
      refuse_expected("a kind and `)`");
    }
    open = at(Kind::Open) ? open + 1 : (at(Kind::Close) ? open - 1 : open);
  }
}

const Type* Parser::applied_type() {
  Level level(*this);
  const Type* function = atomic_type();
  Types arguments;
  while (at_atomic_type()) {
    arguments.push_back(atomic_type());
  }
  level.add(arguments.size());
  if (at("~")) {
    refuse_extension("an equality of types", "TypeFamilies");
  }
  if (at(Kind::ConstructorOperator)) {
    refuse_extension("an operator in a type", "TypeOperators");
  }
  return apply_type(function, arguments);
}

bool Parser::at_atomic_type() const {
  return at(Kind::Variable) || at(Kind::Constructor) || at(Kind::Open) || at(Kind::OpenBracket) ||
         at(Kind::Underscore) || at(Kind::Literal);
}

const Type* Parser::atomic_type() {
  const Position start = position();
  if (at(Kind::Variable) || at(Kind::Constructor)) {
    return named_type(at(Kind::Variable) ? unqualified(identifier(advance())) : identifier(advance()));
  }
  if (std::optional<Identifier> name = built_in_constructor()) {
    return named_type(std::move(*name));
  }
  if (accept(Kind::OpenBracket)) {
    const Type* element = type();
    expect(Kind::CloseBracket, "`]`");
    return apply_type(named_type(built_in("[]", start)), {element});
  }
  if (at(Kind::Underscore)) {
    refuse_extension("a wildcard in a type", "PartialTypeSignatures");
  }
  if (at(Kind::Literal)) {
    refuse_extension("a literal in a type", "DataKinds");
  }
  return parenthesised_type();
}

const Type* Parser::parenthesised_type() {
  Level level(*this);
  const Position start = expect(Kind::Open, "a type").position;
  if (accept(Kind::RightArrow)) {
    expect(Kind::Close, "`)`");
    return named_type(built_in("->", start));
  }
  Types elements;
  do {
    elements.push_back(type());
  } while (accept(Kind::Comma));
  if (at(Kind::HasType)) {
    skip_kind();
  }
  expect(Kind::Close, "`)`");
  level.add(elements.size() - 1);
  return elements.size() == 1 ? elements.front() : apply_type(named_type(tuple_name(elements.size(), start)), elements);
}

const Type* Parser::named_type(Identifier name) {
  const Position start = name.position;
  return make<Type>(Type::Name{std::move(name)}, start);
}

const Type* Parser::apply_type(const Type* function, const Types& arguments) {
  for (const Type* each : arguments) {
    function = make<Type>(Type::Apply{function, each}, function->position);
  }
  return function;
}

/// A context is read as a type, since only the `=>` after it tells them apart.
Types Parser::context_of(const Type* written) {
  Types parts;
  const Type* function = written;
  for (; const auto* apply = std::get_if<Type::Apply>(&function->form); function = apply->function) {
    parts.push_back(apply->argument);
  }
  std::ranges::reverse(parts);
  const auto* name = std::get_if<Type::Name>(&function->form);
  return name != nullptr && name->name.text.starts_with('(') ? parts : Types{written};
}

} // namespace picalc::haskell::syntax
