#include "haskell/lower/lowering.hpp"

#include <ranges>

namespace picalc::haskell {

const Term* Lowering::lower(const Expr& expression) {
  const Position outer = std::exchange(terms_.position, expression.position);
  const Position blame = blame_;
  if (std::holds_alternative<Expr::Use>(expression.form) || std::holds_alternative<Expr::Apply>(expression.form)) {
    blame_ =
        program_.unit.source.file_at(expression.position).name.starts_with("<library>") ? blame : expression.position;
  }
  const Term* term = std::visit([this](const auto& form) { return this->lower(form); }, expression.form);
  terms_.position = outer;
  blame_ = blame;
  return term;
}

const Term* Lowering::lower(const Expr::Apply& form) {
  const auto* use = std::get_if<Expr::Use>(&form.function->form);
  const auto* text = std::get_if<Expr::Text>(&form.arguments.front()->form);
  if (use != nullptr && text != nullptr && text->bytes.empty() && program_.is_core(*use->value, "unpackAscii")) {
    return terms_.nil();
  }
  if (const Term* product = use != nullptr ? small_power(*use, form.arguments) : nullptr) {
    return product;
  }
  Terms arguments;
  for (const Expr* argument : form.arguments) {
    arguments.push_back(lower(*argument));
  }
  return use != nullptr ? call(*use, std::move(arguments)) : terms_.apply(lower(*form.function), arguments);
}

// With optimisation, GHC multiplies out a literal power up to the fifth from the left, which decides how it rounds.
// Gives null for any other call.
const Term* Lowering::small_power(const Expr::Use& use, const kernel::Expressions& operands) {
  const bool is_power = operands.size() == 2 && program_.is_core(*use.value, "^");
  const auto* number = is_power ? std::get_if<Expr::Number>(&operands[1]->form) : nullptr;
  const auto* whole = number != nullptr ? std::get_if<syntax::Literal::Integer>(&number->literal.value) : nullptr;
  const int exponent = whole != nullptr && whole->digits.size() == 1 ? whole->digits.front() - '0' : 0;
  if (exponent < 2 || exponent > 5 || (known_type(*number) != "Int" && known_type(*number) != "Integer")) {
    return nullptr;
  }
  const Name base = terms_.fresh("base");
  const Term* product = terms_.variable(base);
  for (int factors = 1; factors < exponent; ++factors) {
    const Term* times = use_method(program_.core_value("*"), {dictionary(*use.evidence.front())});
    product = terms_.apply(terms_.apply(times, product), terms_.variable(base));
  }
  return terms_.let(base, lower(*operands[0]), product);
}

const Term* Lowering::call(const Expr::Use& use, Terms arguments) {
  const Value& value = *use.value;
  const Dictionaries given = dictionaries(use.evidence);
  if (value.sort == Value::Sort::Matched || value.sort == Value::Sort::Constructor) {
    for (const Dictionary* each : std::views::reverse(given)) {
      arguments.insert(arguments.begin(), record(*each));
    }
  }
  switch (value.sort) {
  case Value::Sort::Matched:
    return terms_.apply(terms_.variable(variables_.at(&value)), arguments);
  case Value::Sort::Method:
    return terms_.apply(use_method(value, given), arguments);
  case Value::Sort::Constructor:
    return saturated(arity_of(value), arguments, [&](Terms fields) { return construct(value, std::move(fields)); });
  case Value::Sort::Primitive:
    return call_primitive(value, arguments);
  case Value::Sort::Defined:
    break;
  }
  if (program_.is_core(value, "otherwise")) {
    return terms_.boolean(true);
  }

  return terms_.apply(use_binding(*value.binding, given), arguments);
}

const Term* Lowering::saturated(std::size_t arity, const Terms& arguments,
                                const std::function<const Term*(Terms)>& make) {
  if (arguments.size() < arity) {
    const Names parameters = terms_.several(arity, "x");
    return terms_.apply(terms_.abstract(parameters, make(terms_.variables(parameters))), arguments);
  }
  const auto rest = std::span(arguments).subspan(arity);
  return terms_.apply(make({arguments.begin(), arguments.begin() + std::ptrdiff_t(arity)}), rest);
}

const Term* Lowering::construct(const Value& constructor, Terms fields) {
  if (constructor.parent->sort == TypeName::Sort::Newtype) {
    return fields.front();
  }
  const Shape& shape = *constructor.shape;
  std::vector<lambda::Binding> strict;
  for (std::size_t index = 0; index < shape.fields.size(); ++index) {
    if (shape.is_strict[index]) {
      const Term*& field = fields[shape.context.size() + index];
      field = terms_.variable(strict.emplace_back(lambda::Binding{terms_.fresh("field"), field}).name);
    }
  }
  const Term* result = terms_.construct(constructor, std::move(fields));
  for (const auto& [name, value] : std::views::reverse(strict)) {
    result = terms_.force(value, name, result);
  }
  return result;
}

const Term* Lowering::lower(const Expr::Let& form) {
  // A type annotation is a binding without a name, and its one use.
  const auto* use = std::get_if<Expr::Use>(&form.body->form);
  const kernel::Binding* binding = use != nullptr ? use->value->binding : nullptr;
  if (binding != nullptr && binding->block == form.block && binding->name->text.empty()) {
    assume(binding->parameters, dictionaries(use->evidence));
    return lower(*binding->value);
  }
  return in_block(form.block, [&] { return lower(*form.body); });
}

// The branch that a constant rules out is not lowered, so it may use what the mode lacks.
const Term* Lowering::choose(const Expr& condition, const Body& consequent, const Body& alternative) {
  const Term* test = lower(condition);
  if (const auto* constant = std::get_if<lambda::Construct>(&test->form)) {
    return constant->constructor == true_constructor ? consequent() : alternative();
  }
  return terms_.make(lambda::If{test, consequent(), alternative()});
}

const Term* Lowering::lower(const Expr::If& form) {
  return choose(*form.condition, [&] { return lower(*form.consequent); }, [&] { return lower(*form.alternative); });
}

const Term* Lowering::lower(const Expr::List& form) {
  const Term* list = terms_.nil();
  for (const Expr* element : std::views::reverse(form.elements)) {
    list = terms_.cons(lower(*element), list);
  }
  return list;
}

const Term* Lowering::lower(const Expr::Overloaded& form) {
  Names records;
  assume(form.parameters, with_parameters(Dictionaries(form.parameters.size()), records));
  return terms_.abstract(records, lower(*form.body));
}

} // namespace picalc::haskell
