// The declarations that stand only at the top level.

#include "haskell/syntax/parser.hpp"

namespace picalc::haskell::syntax {

bool Parser::at_declaration() const {
  return at_binding() || at(Kind::Data) || at(Kind::Newtype) || at(Kind::Type) || at(Kind::Class) ||
         at(Kind::Instance) || at(Kind::Deriving) || at(Kind::Default) || at(Kind::Foreign);
}

void Parser::declaration(std::vector<Declaration*>& found) {
  if ((at(Kind::Data) || at(Kind::Newtype) || at(Kind::Type)) &&
      (token(1).kind == Kind::Instance || (token(1).text == "family" && token(2).kind == Kind::Constructor))) {
    refuse_extension("a family of types", "TypeFamilies");
  }
  switch (kind()) {
  case Kind::Data:
  case Kind::Newtype:
    return found.push_back(data());
  case Kind::Type:
    return found.push_back(synonym());
  case Kind::Class:
    return found.push_back(class_declaration());
  case Kind::Instance:
  case Kind::Deriving:
    return found.push_back(instance());
  case Kind::Default:
    return found.push_back(defaults());
  case Kind::Foreign:
    return found.push_back(foreign());
  default:
    return binding(found);
  }
}

/// `context => T a b`
Parser::Head Parser::head() {
  Head found;
  const Type* written = applied_type();
  if (accept(Kind::Implies)) {
    found.context = context_of(std::exchange(written, applied_type()));
  }
  for (; const auto* apply = std::get_if<Type::Apply>(&written->form); written = apply->function) {
    const auto* parameter = std::get_if<Type::Name>(&apply->argument->form);
    if (parameter == nullptr || parameter->name.is_constructor) {
      refuse(apply->argument->position, "expected a type variable as a parameter; it begins with a small letter");
    }
    found.parameters.push_back(parameter->name);
  }
  std::ranges::reverse(found.parameters);
  const auto* name = std::get_if<Type::Name>(&written->form);
  if (name == nullptr || !name->name.is_constructor || name->name.text.find_first_of("([-") == 0) {
    refuse(written->position, "expected the name of the new type or class; it begins with a capital letter");
  }
  found.name = unqualified(name->name);
  return found;
}

Declaration* Parser::data() {
  const Token& keyword = advance();
  Head written = head();
  Declaration::Data form{std::move(written.name), std::move(written.parameters), {}, {}, keyword.kind == Kind::Newtype};
  if (at(Kind::Where) || at(Kind::HasType)) {
    refuse_extension("a data type that is declared by signatures", "GADTs");
  }
  for (bool has_more = accept(Kind::Equals); has_more; has_more = accept(Kind::Bar)) {
    form.constructors.push_back(constructor());
  }
  form.deriving = deriving_clause();
  if (form.is_newtype &&
      (form.constructors.size() != 1 || form.constructors.front().fields.size() != 1 ||
       form.constructors.front().fields.front().is_strict || !form.constructors.front().existentials.empty() ||
       !form.constructors.front().context.empty())) {
    refuse(keyword.position, "a newtype must have one constructor with one field, and no `!` or `forall`; use `data`");
  }
  return declare(std::move(form), keyword.position);
}

Constructor Parser::constructor() {
  Constructor found;
  found.existentials = at_forall() ? quantifiers() : Identifiers{};
  std::vector<Constructor::Field> operands = constructor_operands();
  if (accept(Kind::Implies)) {
    found.context = context_of(joined_operand(operands).type);
    operands = constructor_operands();
  }
  if (at_constructor_operator()) {
    found.name = unqualified(infix_name());
    found.fields = {joined_operand(operands), joined_operand(constructor_operands())};
    found.is_infix = true;
  } else {
    prefix_constructor(found, std::move(operands));
  }
  return found;
}

/// Types side by side. What follows tells whether they are a constructor and its fields, one field, or a context.
std::vector<Constructor::Field> Parser::constructor_operands() {
  Level level(*this);
  std::vector<Constructor::Field> operands;
  if (at_constructor()) {
    operands.push_back({std::nullopt, named_type(prefix_name()), false});
  }
  while (at_atomic_type() || at("!")) {
    const bool is_strict = accept("!");
    operands.push_back({std::nullopt, atomic_type(), is_strict});
  }
  if (operands.empty()) {
    refuse_expected("a constructor");
  }
  level.add(operands.size());
  return operands;
}

Constructor::Field Parser::joined_operand(const std::vector<Constructor::Field>& operands) {
  Constructor::Field joined = operands.front();
  for (std::size_t index = 1; index < operands.size(); ++index) {
    if (joined.is_strict || operands[index].is_strict) {
      refuse(joined.type->position, "`!` must stand before a whole field; put the field's type in parentheses");
    }
    joined.type = apply_type(joined.type, {operands[index].type});
  }
  return joined;
}

void Parser::prefix_constructor(Constructor& found, std::vector<Constructor::Field> operands) {
  const auto* name = std::get_if<Type::Name>(&operands.front().type->form);
  if (name == nullptr || !name->name.is_constructor || operands.front().is_strict ||
      name->name.text.find_first_of("([-") == 0) {
    refuse(operands.front().type->position, "expected a constructor; its name begins with a capital letter");
  }
  found.name = unqualified(name->name);
  operands.erase(operands.begin());
  found.fields = std::move(operands);
  if (found.fields.empty() && at(Kind::OpenBrace)) {
    record_fields(found);
  }
}

void Parser::record_fields(Constructor& found) {
  found.is_record = true;
  open_brace();
  for (bool has_more = !at(Kind::CloseBrace); has_more; has_more = accept(Kind::Comma)) {
    Identifiers labels;
    do {
      labels.push_back(unqualified(variable("the name of a field")));
    } while (accept(Kind::Comma));
    expect(Kind::HasType, "`::` and the type of the field");
    const bool is_strict = accept("!");
    const Type* written = is_strict ? atomic_type() : type();
    for (Identifier& label : labels) {
      found.fields.push_back({std::move(label), written, is_strict});
    }
  }
  close_brace("`,` or `}`");
}

Types Parser::deriving_clause() {
  Types classes;
  while (accept(Kind::Deriving)) {
    refuse_strategy();
    std::ranges::copy(context_of(atomic_type()), std::back_inserter(classes));
    refuse_strategy();
  }
  return classes;
}

void Parser::refuse_strategy() const {
  if (at("via")) {
    refuse_extension("`via`", "DerivingVia");
  }
  if (at("stock") || at("anyclass") || at(Kind::Newtype)) {
    refuse_extension("a choice of how to derive", "DerivingStrategies");
  }
}

Declaration* Parser::synonym() {
  const Position start = advance().position;
  Head written = head();
  if (!written.context.empty()) {
    refuse(written.context.front()->position, "a type synonym cannot have a context; remove it");
  }
  expect(Kind::Equals, "`=`");
  return declare(Declaration::Synonym{std::move(written.name), std::move(written.parameters), type()}, start);
}

Declaration* Parser::class_declaration() {
  const Position start = advance().position;
  auto [context, name, parameters] = head();
  if (at(Kind::Bar)) {
    refuse_extension("a dependency between the parameters of a class", "FunctionalDependencies");
  }
  return declare(Declaration::Class{std::move(context), std::move(name), std::move(parameters), members()}, start);
}

Declaration* Parser::instance() {
  const Position start = position();
  const bool is_derived = accept(Kind::Deriving);
  refuse_strategy();
  expect(Kind::Instance, "`instance` after a `deriving` that begins a declaration");
  const bool may_overlap = accept(Kind::Overlap) || lexed_.extensions.overlapping_instances;
  Declaration::Instance form{{}, type(), {}, is_derived, may_overlap};
  if (const auto* qualified = std::get_if<Type::Qualified>(&form.head->form)) {
    form.context = qualified->context;
    form.head = qualified->body;
  }
  form.body = is_derived ? Declarations{} : members();
  return declare(std::move(form), start);
}

Declaration* Parser::defaults() {
  const Position start = advance().position;
  if (!at(Kind::Open)) {
    refuse_expected("a list of types in parentheses");
  }
  return declare(Declaration::Default{context_of(atomic_type())}, start);
}

Declaration* Parser::foreign() {
  if (origin_ != Origin::Library) {
    refuse_extension("a foreign declaration", "ForeignFunctionInterface");
  }
  const Position start = advance().position;
  expect(Kind::Import, "`import`");
  if (!accept("prim") || !token().text.starts_with('"')) {
    refuse_expected("`prim` and the name of a primitive in quotes");
  }
  const std::string_view quoted = advance().text;
  Identifier name = unqualified(variable("a variable"));
  expect(Kind::HasType, "`::`");
  return declare(Declaration::Foreign{std::string(quoted.substr(1, quoted.size() - 2)), std::move(name), type()},
                 start);
}

} // namespace picalc::haskell::syntax
