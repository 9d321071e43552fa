#include "haskell/types/checker.hpp"
#include "haskell/types/unify.hpp"
#include "picalc/match.hpp"

namespace picalc::haskell {

void Checker::expect(Type* expected, Type* actual, Position position) {
  const Unified outcome = unify(program_, expected, actual);
  if (outcome == Unified::Yes) {
    return;
  }
  const bool lacks_argument = head_name(actual) == program_.arrow && head_name(expected) != program_.arrow;
  const char* remark = outcome == Unified::Infinite      ? ", and only an infinite type could be both"
                       : outcome == Unified::Escapes     ? ", and a type variable would escape its scope"
                       : outcome == Unified::Polymorphic ? ", and a type variable cannot stand for a polymorphic type"
                       : lacks_argument                  ? "; is an argument missing?"
                                                         : "";
  TypePrinter print;
  const std::string first = print(expected);
  program_.refuse(position, "type mismatch: the expected type is `{}`, but the actual type is `{}`{}", first,
                  print(actual), remark);
}

std::optional<std::pair<Type*, Type*>> Checker::as_function(Type* type) {
  if (const auto [head, arguments] = spine_of(type); head->name == program_.arrow && arguments.size() == 2) {
    return std::pair(arguments[0], arguments[1]);
  }
  const std::pair parts(fresh(), fresh());
  const bool fits = unify(program_, type, program_.function(parts.first, parts.second)) == Unified::Yes;
  return fits ? std::optional(parts) : std::nullopt;
}

Evidence* Checker::want(Type* constraint, Position position, std::string_view cause) {
  return wanted_.emplace_back(Wanted{constraint, program_.make(Evidence{}), givens_, position, cause}).evidence;
}

void Checker::assume(const Types& variables, const Types& context, Evidences& parameters) {
  ++level_;
  for (Type* variable : variables) {
    variable->level = level_;
  }
  givens_ = solver_.give(context, parameters, givens_);
}

Substitution Checker::rigid_copies(const Types& variables) {
  Substitution copies;
  for (Type* variable : variables) {
    copies.emplace_back(variable, program_.variable(variable->text)).second->level = level_ + 1;
  }
  return copies;
}

Type* Checker::instantiate(Expr::Use& use, Position position) {
  const Value& value = *use.value;
  if (const auto open = recursive_uses_.find(value.binding); open != recursive_uses_.end()) {
    open->second.push_back(&use);
  }
  Type* type = solved(value.type);
  if (use.type_arguments.size() > type->variables.size()) {
    program_.refuse(position, "`{}` has too many type arguments for its type `{}`", value.text, TypePrinter()(type));
  }
  Substitution substitution;
  for (Type* variable : type->variables) {
    Type* written = substitution.size() < use.type_arguments.size() ? use.type_arguments[substitution.size()] : nullptr;
    Type* unknown = substitution.emplace_back(variable, fresh()).second;
    unknown->text = variable->text;
    if (written != nullptr) {
      expect(unknown, written, position);
    }
  }
  for (Type* constraint : program_.substitute(substitution, type->context)) {
    use.evidence.push_back(want(constraint, position, value.text.empty() ? "::" : std::string_view(value.text)));
  }
  return type->is(Type::Form::Forall) ? program_.substitute(substitution, type->body) : type;
}

// The result is compared first, so that an argument is blamed if it disagrees with what the context expects.
void Checker::check_call(Expr& function, const kernel::Expressions& arguments, Type* expected, Position position) {
  auto* use = std::get_if<Expr::Use>(&function.form);
  Type* whole = use != nullptr ? instantiate(*use, function.position) : fresh();
  if (use == nullptr) {
    check(function, whole);
  }
  Type* result = whole;
  Types parameters;
  const auto check_arguments = [&] {
    for (std::size_t index = 0; index < parameters.size(); ++index) {
      check_polymorphic(*arguments[index], parameters[index]);
    }
  };
  while (parameters.size() < arguments.size()) {
    const auto parts = as_function(result);
    if (!parts) {
      check_arguments();
      program_.refuse(position, "type mismatch: a function of {} argument{} is expected, but the actual type{} is `{}`",
                      arguments.size(), arguments.size() == 1 ? "" : "s",
                      use != nullptr ? fmt::format(" of `{}`", use->value->text) : "", TypePrinter()(whole));
    }
    parameters.push_back(parts->first);
    result = parts->second;
  }
  const bool agrees = unify(program_, expected, result) == Unified::Yes;
  check_arguments();
  if (!agrees) {
    expect(expected, result, position);
  }
}

void Checker::check_polymorphic(Expr& expression, Type* expected) {
  expected = solved(expected);
  if (!expected->is(Type::Form::Forall)) {
    check(expression, expected);
    return;
  }
  const Region region(*this);
  const Substitution copies = rigid_copies(expected->variables);
  Expr::Overloaded overloaded{{}, program_.make(expression)};
  assume({}, program_.substitute(copies, expected->context), overloaded.parameters);
  check(*overloaded.body, program_.substitute(copies, expected->body));
  expression.form = std::move(overloaded);
}

void Checker::check(Expr& expression, Type* expected) {
  const Position position = expression.position;
  const auto element_of_list = [&](const auto& check_elements) {
    Type* element = fresh();
    const bool agrees = unify(program_, expected, program_.list_of(element)) == Unified::Yes;
    check_elements(element);
    if (!agrees) {
      expect(expected, program_.list_of(element), position);
    }
  };
  match(
      expression.form, [&](Expr::Use& /*form*/) { check_call(expression, {}, expected, position); },
      [&](Expr::Apply& form) { check_call(*form.function, form.arguments, expected, position); },
      [&](Expr::Number& form) {
        const bool is_whole = std::holds_alternative<syntax::Literal::Integer>(form.literal.value);
        form.evidence = want(program_.apply(core(is_whole ? "Num" : "Fractional"), {expected}), position, "");
      },
      [&](Expr::Character& /*form*/) { expect(expected, core("Char"), position); },
      [&](Expr::Text& /*form*/) { expect(expected, core("Text"), position); },
      [&](Expr::Lambda& form) { check_lambda(form.match, expected, position); },
      [&](Expr::Case& form) {
        form.match.parameter_types = {fresh()};
        check(*form.scrutinee, form.match.parameter_types.front());
        check(form.match, expected);
      },
      [&](Expr::Let& form) {
        check(*form.block);
        check(*form.body, expected);
      },
      [&](Expr::If& form) {
        check(*form.condition, core("Bool"));
        check(*form.consequent, expected);
        check(*form.alternative, expected);
      },
      [&](Expr::List& form) {
        element_of_list([&](Type* element) {
          for (Expr* each : form.elements) {
            check(*each, element);
          }
        });
      },
      [&](Expr::Comprehension& form) {
        element_of_list([&](Type* element) {
          const Region region(*this);
          check(form.statements, true);
          check(*form.element, element);
        });
      },
      [](Expr::Overloaded& /*form*/) {});
}

} // namespace picalc::haskell
