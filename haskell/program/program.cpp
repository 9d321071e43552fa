#include "haskell/program/program.hpp"

#include <ranges>
#include <stdexcept>

namespace picalc::haskell {
namespace {

template <typename Entity>
Entity& required(const std::unordered_map<std::string, Entity*>& entities, const std::string& text) {
  const auto found = entities.find(text);
  if (found == entities.end()) {
    throw std::logic_error("the Haskell library lacks " + text);
  }
  return *found->second;
}

} // namespace

Program::Program(Unit& compiled) : unit(compiled) {
  arrow = make_type_name(TypeName::Sort::Data, "->", {}, nullptr);
  arrow->parameters = {variable("a"), variable("b")};
  list = make_type_name(TypeName::Sort::Data, "[]", {}, nullptr);
  Type* element = list->parameters.emplace_back(variable("a"));
  add_builtin(*list, "[]", {});
  add_builtin(*list, ":", {element, list_of(element)}).fixity = {syntax::Associativity::Right, 5};
}

void Program::refuse_with(Position position, fmt::string_view message, fmt::format_args arguments) const {
  unit.source.refuse(position, fmt::vformat(message, arguments));
}

TypeName* Program::make_type_name(TypeName::Sort sort, std::string text, Position position, Module* module) {
  TypeName* name = make(TypeName{sort, std::move(text), position, module, type_names_++});
  name->type = make(Type{.form = Type::Form::Named, .name = name});
  return name;
}

void Program::add_constructor(TypeName& parent, Value& constructor, Shape shape) {
  Type* type = apply(parent.type, parent.parameters);
  for (Type* field : std::views::reverse(shape.fields)) {
    type = function(field, type);
  }
  constructor.type = forall(parent.parameters, {}, forall(shape.existentials, shape.context, type));
  constructor.parent = &parent;
  constructor.index = parent.constructors.size();
  constructor.shape = make(std::move(shape));
  parent.constructors.push_back(&constructor);
  parent.members.push_back(&constructor);
}

Value& Program::add_builtin(TypeName& parent, const std::string& text, Types fields) {
  Value& constructor = *make(Value{Value::Sort::Constructor, text, {}});
  std::vector<bool> lazy(fields.size());
  add_constructor(parent, constructor, {std::move(fields), std::move(lazy), {}, {}, {}, false, text == ":"});
  return constructor;
}

void Program::refuse_if_huge(Type* type, Position position) const {
  constexpr std::size_t most_parts = 20'000;
  Types parts{type};
  for (std::size_t next = 0; next < parts.size(); ++next) {
    const Type* part = unqualified(solved(parts[next]));
    if (part->is(Type::Form::Apply)) {
      parts.insert(parts.end(), {part->function, part->argument});
    }
    if (parts.size() > most_parts) {
      refuse(position, "the type of this has more than {} parts; wrap some of them in a `newtype`", most_parts);
    }
  }
}

TypeName& Program::tuple(std::size_t size) {
  TypeName*& name = tuples_[size];
  if (name == nullptr) {
    name = make_type_name(TypeName::Sort::Data, "(" + std::string(size == 0 ? 0 : size - 1, ',') + ")", {}, nullptr);
    while (name->parameters.size() < size) {
      name->parameters.push_back(variable("a"));
    }
    add_builtin(*name, name->text, name->parameters);
  }
  return *name;
}

Type* Program::apply(Type* function, const Types& arguments) {
  for (Type* argument : arguments) {
    function = make(Type{.form = Type::Form::Apply, .function = function, .argument = argument});
  }
  return function;
}

Type* Program::function(Type* parameter, Type* result) {
  if (result->is(Type::Form::Forall)) {
    return forall(result->variables, result->context, function(parameter, result->body));
  }
  return apply(arrow->type, {parameter, result});
}

Type* Program::forall(Types variables, Types context, Type* body) {
  if (variables.empty() && context.empty()) {
    return body;
  }
  variables.insert(variables.end(), body->variables.begin(), body->variables.end());
  context.insert(context.end(), body->context.begin(), body->context.end());
  return make(Type{.form = Type::Form::Forall,
                   .variables = std::move(variables),
                   .context = std::move(context),
                   .body = unqualified(body)});
}

Type* Program::substitute(const Substitution& substitution, Type* type) {
  type = solved(type);
  if (type->is(Type::Form::Apply)) {
    Type* function = substitute(substitution, type->function);
    Type* argument = substitute(substitution, type->argument);
    return function == type->function && argument == type->argument ? type : apply(function, {argument});
  }
  if (type->is(Type::Form::Forall)) {
    Substitution inner = substitution;
    Types variables;
    for (Type* bound : type->variables) {
      inner.emplace_back(bound, variables.emplace_back(variable(bound->text)));
    }
    return forall(std::move(variables), substitute(inner, type->context), substitute(inner, type->body));
  }
  for (const auto& [replaced, value] : substitution) {
    if (replaced == type) {
      return value;
    }
  }
  return type;
}

Types Program::substitute(const Substitution& substitution, const Types& types) {
  Types results;
  for (Type* type : types) {
    results.push_back(substitute(substitution, type));
  }
  return results;
}

Value& Program::core_value(const std::string& text) const { return required(core->own.values, text); }
TypeName& Program::core_type(const std::string& text) const { return required(core->own.types, text); }

} // namespace picalc::haskell
