#include "haskell/lower/terms.hpp"

#include <ranges>

namespace picalc::haskell {
namespace {

std::string core_spelling(const Value& constructor) {
  if (constructor.module != nullptr) {
    return constructor.text;
  }
  const std::size_t count = constructor.shape->fields.size();
  if (constructor.text.starts_with('(')) {
    return count == 0 ? "Unit" : fmt::format("Tuple{}", count);
  }
  return count == 0 ? "Nil" : "Cons";
}

} // namespace

Name TermMaker::fresh(std::string_view text, Hint hint) {
  return program_.unit.symbols.add(NameInfo{std::string(text), position, Role::Unknown, false, hint});
}

Name TermMaker::named(const Value& variable, Hint hint) {
  const bool is_written = !variable.text.empty();
  return program_.unit.symbols.add(
      NameInfo{is_written ? variable.text : "whole", variable.position, Role::Unknown, is_written, hint});
}

Names TermMaker::several(std::size_t count, std::string_view text) {
  Names names;
  while (names.size() < count) {
    names.push_back(fresh(text));
  }
  return names;
}

Terms TermMaker::variables(const Names& names) {
  Terms terms;
  for (const Name name : names) {
    terms.push_back(variable(name));
  }
  return terms;
}

const Term* TermMaker::apply(const Term* function, const Term* argument) {
  return make(lambda::Application{function, argument});
}

const Term* TermMaker::apply(const Term* function, std::span<const Term* const> arguments) {
  for (const Term* argument : arguments) {
    function = apply(function, argument);
  }
  return function;
}

const Term* TermMaker::abstract(const Names& parameters, const Term* body) {
  for (const Name parameter : std::views::reverse(parameters)) {
    body = make(lambda::Abstraction{parameter, body});
  }
  return body;
}

const Term* TermMaker::let(Name name, const Term* value, const Term* body, bool is_recursive) {
  return make(lambda::Let{{{is_recursive, {{name, value}}}}, body});
}

const Term* TermMaker::force(const Term* value, std::optional<Name> name, const Term* body) {
  return make(lambda::Case{value, {{AnyPattern{name}, body}}});
}

Constructor TermMaker::constructor(const Value& value) {
  const auto [entry, is_new] = first_constructors_.try_emplace(value.parent);
  if (is_new) {
    entry->second = add_constructors(*value.parent);
  }
  return static_cast<Constructor>(index(entry->second) + value.index);
}

// Those of one type are numbered in a row, so that a `case` on them can be a table.
Constructor TermMaker::add_constructors(const TypeName& type) {
  if (program_.is_core(&type, "Bool")) {
    return false_constructor;
  }
  if (program_.is_core(&type, "Box")) {
    return box_constructor;
  }
  Symbols& symbols = program_.unit.symbols;
  const auto first = static_cast<Constructor>(symbols.constructor_count());
  for (const Value* each : type.constructors) {
    symbols.add(ConstructorInfo{core_spelling(*each), arity_of(*each), program_.is_core(&type, "Done"), first,
                                type.constructors.size()});
  }
  return first;
}

} // namespace picalc::haskell
