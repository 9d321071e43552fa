#include "haskell/names/resolver.hpp"
#include "picalc/match.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::haskell {

using Pat = kernel::Pattern;

bool can_fail(const Pat& pattern) {
  return match(
      pattern.form, [](const Pat::Wildcard& /*form*/) { return false; },
      [](const Pat::Character& /*form*/) { return true; }, [](const Pat::Numeric& /*form*/) { return true; },
      [](const Pat::Construct& form) {
        return form.constructor->parent->constructors.size() > 1 ||
               std::ranges::any_of(form.fields, [](const Pat* field) { return can_fail(*field); });
      },
      [](const auto& form) { return can_fail(*form.pattern); });
}

Pat* Resolver::pattern(const syntax::Pattern& written, Binders& binders) {
  using From = syntax::Pattern;
  const Position position = written.position;
  const auto all = [&](const syntax::Patterns& parts) {
    kernel::Patterns patterns;
    for (const From* part : parts) {
      patterns.push_back(pattern(*part, binders));
    }
    return patterns;
  };
  return picalc::match(
      written.form, [&](const From::Wildcard& /*form*/) { return build.wildcard(position); },
      [&](const From::Variable& form) { return variable_pattern(form.name, binders); },
      [&](const syntax::Literal& form) { return literal_pattern(form, position); },
      [&](const From::Construct& form) {
        return constructor_pattern(find(form.constructor), all(form.fields), position);
      },
      [&](const From::Record& form) { return record_pattern(form, position, binders); },
      [&](const From::Infix& form) { return infix_pattern(form, binders); },
      [&](const From::List& form) { return list_pattern(all(form.elements), position); },
      [&](const From::As& form) {
        Pat* named = variable_pattern(form.name, binders);
        std::get<Pat::As>(named->form).pattern = pattern(*form.pattern, binders);
        return named;
      },
      [&](const From::Lazy& form) { return lazy_pattern(*form.pattern, binders); },
      [&](const From::Bang& form) { return build.make_pattern(Pat::Bang{pattern(*form.pattern, binders)}, position); },
      [&](const From::Typed& form) { return typed_pattern(form, position, binders); });
}

Pat* Resolver::variable_pattern(const syntax::Identifier& name, Binders& binders) {
  return build.bind(*binders.variables.emplace_back(&build.variable(name.text, name.position)));
}

Pat* Resolver::constructor_pattern(Value& constructor, kernel::Patterns fields, Position position) {
  if (const std::size_t count = constructor.shape->fields.size(); fields.size() != count) {
    program_.refuse(position, "the constructor `{}` has {} field{}, but this pattern gives it {}", constructor.text,
                    count, count == 1 ? "" : "s", fields.size());
  }
  return build.construct(constructor, std::move(fields), position);
}

Pat* Resolver::literal_pattern(const syntax::Literal& literal, Position position) {
  if (const auto* character = std::get_if<char32_t>(&literal.value)) {
    return build.make_pattern(Pat::Character{*character}, position);
  }
  if (const auto* string = std::get_if<std::u32string>(&literal.value)) {
    kernel::Patterns characters;
    for (const char32_t character : *string) {
      characters.push_back(build.make_pattern(Pat::Character{character}, position));
    }
    Type* type = program_.list_of(program_.core_type("Char").type);
    return build.make_pattern(Pat::Typed{list_pattern(characters, position), type, {}}, position);
  }
  Value& subject = build.variable("n", position);
  Expr* number = build.make(Expr::Number{{literal.value}}, position);
  Expr* compared = literal.is_negative ? build.call("negate", {number}, position) : number;
  Expr* test = build.call("==", {build.use(subject, position), compared}, position);
  return build.make_pattern(Pat::Numeric{&subject, test, number, literal.is_negative}, position);
}

Pat* Resolver::list_pattern(const kernel::Patterns& elements, Position position) {
  Pat* list = build.construct(*program_.list->constructors[0], {}, position);
  for (Pat* element : std::views::reverse(elements)) {
    list = build.construct(*program_.list->constructors[1], {element, list}, position);
  }
  return list;
}

Pat* Resolver::infix_pattern(const syntax::Pattern::Infix& form, Binders& binders) {
  Grouper<Pat> grouper(program_, [&](const InfixOperator& op, Pat* left, Pat* right) {
    return constructor_pattern(*op.value, {left, right}, left->position);
  });
  for (std::size_t position = 0; position < form.operands.size(); ++position) {
    grouper.add_operand(pattern(*form.operands[position], binders));
    if (position < form.operators.size()) {
      grouper.add_operator({&find(form.operators[position]), form.operators[position].position});
    }
  }
  return grouper.finish();
}

// `~p` is a variable v, and the binding `p = v`.
Pat* Resolver::lazy_pattern(const syntax::Pattern& written, Binders& binders) {
  if (binders.lazy == nullptr) {
    binders.lazy = program_.make(kernel::Block{});
  }
  Value& whole = build.variable("lazy", written.position);
  const Values variables =
      destructure(*binders.lazy, written, false, [this, &whole] { return build.use(whole, whole.position); });
  binders.variables.insert(binders.variables.end(), variables.begin(), variables.end());
  for (kernel::Binding* binding : binders.lazy->bindings) {
    resolve(*binding);
  }
  return build.bind(whole);
}

// A type variable that is not in scope yet names whatever type is found there.
Pat* Resolver::typed_pattern(const syntax::Pattern::Typed& form, Position position, Binders& binders) {
  Types unknowns = types.bind_free(*form.type);
  for (Type* variable : unknowns) {
    variable->form = Type::Form::Unknown;
  }
  Type* type = types.type(*form.type);
  return build.make_pattern(Pat::Typed{pattern(*form.pattern, binders), type, std::move(unknowns)}, position);
}

void Resolver::introduce(const Binders& binders) {
  const std::size_t first = bound_.size();
  for (Value* variable : binders.variables) {
    introduce_once(*variable, first);
  }
}

} // namespace picalc::haskell
