// Clauses, guards and patterns.

#include "haskell/types/checker.hpp"
#include "picalc/match.hpp"

namespace picalc::haskell {

void Checker::check_lambda(kernel::Match& match, Type* expected, Position position) {
  Type* result = expected;
  while (match.parameter_types.size() < match.arity) {
    const auto parts = as_function(result);
    if (!parts) {
      program_.refuse(position, "type mismatch: the expected type is `{}`, but this is a function of {} argument{}",
                      TypePrinter()(expected), match.arity, match.arity == 1 ? "" : "s");
    }
    match.parameter_types.push_back(parts->first);
    result = parts->second;
  }
  check(match, result);
}

void Checker::check(kernel::Match& match, Type* result) {
  for (kernel::Clause& clause : match.clauses) {
    const Region region(*this);
    for (std::size_t index = 0; index < match.arity; ++index) {
      check(*clause.patterns[index], match.parameter_types[index]);
    }
    if (clause.where != nullptr) {
      check(*clause.where);
    }
    for (auto& [guards, body] : clause.bodies) {
      const Region inner(*this);
      check(guards, false);
      check(*body, result);
    }
  }
}

void Checker::check(kernel::Statements& statements, bool draws_from_lists) {
  for (const auto& [pattern, value, block] : statements) {
    if (block != nullptr) {
      check(*block);
    } else if (pattern == nullptr) {
      check(*value, core("Bool"));
    } else {
      Type* type = fresh();
      check(*value, draws_from_lists ? program_.list_of(type) : type);
      check(*pattern, type);
    }
  }
}

void Checker::check(kernel::Pattern& pattern, Type* expected) {
  using Pat = kernel::Pattern;
  match(
      pattern.form, [](Pat::Wildcard& /*form*/) {},
      [&](Pat::As& form) {
        form.variable->type = expected;
        check(*form.pattern, expected);
      },
      [&](Pat::Character& /*form*/) { expect(expected, core("Char"), pattern.position); },
      [&](Pat::Numeric& form) {
        form.subject->type = expected;
        check(*form.test, core("Bool"));
      },
      [&](Pat::Construct& form) { check_constructor(form, expected, pattern.position); },
      [&](Pat::Bang& form) { check(*form.pattern, expected); },
      [&](Pat::Typed& form) {
        for (Type* unknown : form.unknowns) {
          unknown->level = level_;
        }
        expect(expected, form.type, pattern.position);
        check(*form.pattern, expected);
      });
}

// What an existential constructor gives lasts until the clause ends.
void Checker::check_constructor(kernel::Pattern::Construct& form, Type* expected, Position position) {
  const TypeName& type = *form.constructor->parent;
  const Shape& shape = *form.constructor->shape;
  Substitution substitution = rigid_copies(shape.existentials);
  Type* whole = type.type;
  for (Type* parameter : type.parameters) {
    Type* unknown = substitution.emplace_back(parameter, fresh()).second;
    unknown->text = parameter->text;
    whole = program_.apply(whole, {unknown});
  }
  expect(expected, whole, position);
  if (!shape.existentials.empty() || !shape.context.empty()) {
    assume({}, program_.substitute(substitution, shape.context), form.parameters);
  }
  for (std::size_t field = 0; field < form.fields.size(); ++field) {
    check(*form.fields[field], program_.substitute(substitution, shape.fields[field]));
  }
}

} // namespace picalc::haskell
