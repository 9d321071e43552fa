#include "encodings/steps/operations.hpp"

#include "picalc/expression_printer.hpp"
#include "picalc/match.hpp"
#include "picalc/reference/primitives.hpp"
#include "picalc/reference/run.hpp"

#include <algorithm>
#include <stdexcept>

namespace picalc::steps {
namespace {

bool short_cuts(Operator op) { return op == Operator::And || op == Operator::Or; }

/// As the reference semantics sees a value that it does not look into.
reference::Value outermost_layer(reference::Run& run, const Term& value) {
  if (const auto* number = as<lambda::Integer>(value)) {
    return number->value;
  }
  if (const auto* text = as<lambda::Text>(value)) {
    return &text->value;
  }
  if (const auto* data = as<lambda::Construct>(value)) {
    return run.make_data({data->constructor, std::vector<reference::Value>(data->fields.size())});
  }
  return reference::Handle{reference::Handle::Kind::Function, 0};
}

std::optional<Bindings> match_pattern(const Pattern& pattern, const Term& value) {
  if (const auto* any = std::get_if<AnyPattern>(&pattern)) {
    return any->name ? Bindings{{*any->name, &value}} : Bindings{};
  }
  if (const auto* wanted = std::get_if<IntegerPattern>(&pattern)) {
    const auto* number = as<lambda::Integer>(value);
    return number != nullptr && number->value == wanted->value ? std::optional(Bindings{}) : std::nullopt;
  }
  const auto& shape = std::get<ConstructorPattern>(pattern);
  const auto* data = as<lambda::Construct>(value);
  if (data == nullptr || data->constructor != shape.constructor) {
    return std::nullopt;
  }
  Bindings fields(shape.fields.size());
  for (std::size_t i = 0; i < fields.size(); ++i) {
    fields[i] = {shape.fields[i], data->fields[i]};
  }
  return fields;
}

struct DeltaRules {
  Unit& unit;
  reference::Run& run;
  Position position;

  [[nodiscard]] reference::Value value(const Term* operand) const { return outermost_layer(run, *operand); }
  [[nodiscard]] bool truth(const Term* operand) const { return reference::truth(value(operand), position); }

  /// A result is an integer or a boolean.
  [[nodiscard]] Decision computed(const reference::Value& result) const {
    if (const auto* number = std::get_if<std::int64_t>(&result)) {
      return {"op", make(unit, lambda::Integer{*number}, position)};
    }
    return {"op", make(unit, lambda::Construct{std::get<const reference::Data*>(result)->constructor, {}}, position)};
  }

  Decision operator()(const lambda::Application& form) const {
    const auto* function = as<lambda::Abstraction>(*form.function);
    if (function == nullptr) {
      fail_as_no_function(value(form.function), position);
    }
    return {"beta", function->body, {{function->parameter, form.argument}}};
  }

  Decision operator()(const lambda::Case& form) const {
    for (const Arm<Term>& arm : form.arms) {
      if (const std::optional<Bindings> bindings = match_pattern(arm.pattern, *form.scrutinee)) {
        return {"case", arm.body, *bindings};
      }
    }
    throw reference::Failure{"no arm of this case matches " + reference::kind_of(value(form.scrutinee)), position};
  }

  Decision operator()(const lambda::Binary& form) const {
    if (short_cuts(form.op)) {
      return {"op", truth(form.left) == (form.op == Operator::And) ? form.right : form.left};
    }
    return computed(reference::operate(form.op, value(form.left), value(form.right), position));
  }

  Decision operator()(const lambda::Perform& form) const {
    std::vector<reference::Value> operands(form.operands.size());
    std::ranges::transform(form.operands, operands.begin(), [this](const Term* operand) { return value(operand); });
    return computed(reference::perform(form.primitive, operands, position));
  }

  Decision operator()(const lambda::At& form) const {
    reference::Run::require_node(value(form.node), position);
    return {"at", form.result};
  }

  Decision operator()(const lambda::If& form) const {
    return {"if", truth(form.condition) ? form.consequent : form.alternative};
  }

  Decision operator()(const lambda::Let& form) const { return {"let", form.body, form.groups.front().bindings}; }
  Decision operator()(const lambda::Seq& form) const { return {"seq", form.result}; }
  Decision operator()(const lambda::Par& form) const { return {"par", form.result}; }
  Decision operator()(const lambda::Not& form) const { return computed(reference::boolean(!truth(form.operand))); }
  Decision operator()(const lambda::Nodes&) const { return computed(reference::Run::node_count); }
  Decision operator()(const lambda::Argument& form) const {
    return computed(run.argument(value(form.index), position));
  }
  Decision operator()(const lambda::Error& form) const { throw reference::Failure{form.message, position}; }
  template <typename Form> Decision operator()(const Form&) const { throw std::logic_error("not an operation"); }
};

std::string with_blank_fields(const ConstructorInfo& constructor) {
  std::string text = constructor.text;
  for (std::size_t i = 0; i < constructor.arity; ++i) {
    text += " _";
  }
  return text;
}

} // namespace

std::size_t operand_count(const Term& term, Strategy strategy) {
  const bool is_strict = strategy == Strategy::Value;
  if (const auto* data = as<lambda::Construct>(term)) {
    return is_strict ? data->fields.size() : 0;
  }
  if (const auto* let = as<lambda::Let>(term)) {
    return is_strict && !let->groups.front().recursive ? 1 : 0;
  }
  if (const auto* binary = as<lambda::Binary>(term)) {
    return short_cuts(binary->op) ? 1 : 2;
  }
  if (const auto* primitive = as<lambda::Perform>(term)) {
    return primitive->operands.size();
  }
  if (is<lambda::Application>(term)) {
    return is_strict ? 2 : 1;
  }
  const bool has_one = is<lambda::Case>(term) || is<lambda::If>(term) || is<lambda::Not>(term) ||
                       is<lambda::Seq>(term) || is<lambda::At>(term) || is<lambda::Argument>(term);
  return has_one ? 1 : 0;
}

bool has_value_form(const Term& term) {
  return is<lambda::Abstraction>(term) || is<lambda::Construct>(term) || is_literal(term);
}

bool is_literal(const Term& term) {
  const auto* data = as<lambda::Construct>(term);
  return data != nullptr ? data->fields.empty() : is<lambda::Integer>(term) || is<lambda::Text>(term);
}

bool is_atom(const Term& term) { return is<lambda::Variable>(term) || is_literal(term); }

Decision decide(Unit& unit, const Term& term, const Arguments& arguments) {
  reference::Run run(arguments, 0);
  return std::visit(DeltaRules{unit, run, term.position}, term.form);
}

bool is_unshared_data(const Term& term, const KeepsField& keeps) {
  const auto* data = as<lambda::Construct>(term);
  return data != nullptr && !std::ranges::all_of(data->fields, [&](const Term* field) { return keeps(*field); });
}

const Term* share_fields(Unit& unit, const Term& data, const KeepsField& keeps,
                         const std::function<Name(Position)>& fresh) {
  Groups groups;
  const Term* value = map_children(unit, data, [&](const Term* field) {
    if (keeps(*field)) {
      return field;
    }
    const Name name = fresh(field->position);
    groups.push_back({false, {{name, field}}});
    return make(unit, lambda::Variable{name}, field->position);
  });
  return within(unit, groups, value, data.position);
}

Ending answer(const Symbols& symbols, const reference::Value& value) {
  return {Ending::Kind::Answer,
          match(
              value, [](std::int64_t number) { return std::to_string(number); },
              [](const std::string* text) { return string_literal(*text); },
              [&](const reference::Data* data) { return with_blank_fields(symbols[data->constructor]); },
              [](reference::Handle) { return std::string("<function>"); })};
}

Ending answer(const Symbols& symbols, const Term& value) {
  const Arguments none;
  reference::Run run(none, 0);
  return answer(symbols, outermost_layer(run, value));
}

Ending stuck_on(const Symbols& symbols, const Term& variable) {
  return {Ending::Kind::FreeVariable, symbols[as<lambda::Variable>(variable)->name].text, variable.position};
}

void fail_as_cyclic(const NameInfo& variable) {
  throw reference::Failure{"`" + variable.text + "` needs its own value", variable.position};
}

void fail_as_no_function(const reference::Value& value, Position position) {
  throw reference::Failure{"expected a function, but found " + reference::kind_of(value), position};
}

} // namespace picalc::steps
