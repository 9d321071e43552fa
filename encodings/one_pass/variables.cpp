/// # Variables and values
///
/// Under call-by-value a variable is its value. Otherwise parameters and fields are variables, which answer a
/// continuation with a value, and the two sorts never mix: a value is passed inside a Constant, and a variable is
/// demanded before anything looks at it. by_value.hpp finds the parameters that can be values even so.

#include "encodings/one_pass/translator.hpp"
#include "picalc/match.hpp"

#include <utility>

namespace picalc::encodings::one_pass {

const cps::Term* Translator::translate(const lambda::Variable& form, const Source& term, const Context& context) {
  if (is_immediate(term)) {
    return deliver(immediate(term), context, term.position);
  }
  Meaning& known = meaning(form.name);
  if (strategy_ == Strategy::Name || std::holds_alternative<Tail>(context.form)) {
    return build_.send(*known.variable, continuation(context, term), term.position);
  }
  // Whatever `deliver` generates lies inside the continuation, where a second demand would get the same answer.
  const Name result = name_for(term, "v", Role::Value);
  known.value = build_.reference(result, term.position);
  const cps::Term* rest = deliver(known.value, context, term.position);
  known.value = nullptr;
  return build_.send(*known.variable, continuation({result}, rest), term.position);
}

Translator::Meaning& Translator::declare(Name source) { return *(meanings_[source] = std::make_shared<Meaning>()); }

std::shared_ptr<Translator::Meaning> Translator::shared_meaning(Name source) {
  // A free variable is like a parameter of the whole program.
  if (!meanings_.contains(source)) {
    bind_parameter(source);
  }
  return meanings_.at(source);
}

Name Translator::bind_parameter(Name source) {
  const Role role = by_value_.contains(source) ? Role::Value : parameter_role();
  const Name name = build_.fresh_like(source, role);
  if (role == Role::Value) {
    declare(source).value = build_.reference(name, unit_.symbols[name].position);
  } else {
    declare(source).variable = name;
  }
  return name;
}

/// Whether the value is an atom that is at hand, with no code to run.
bool Translator::is_immediate(const Source& term) {
  return match(
      term.form, [](const lambda::Integer& /*form*/) { return true; },
      [](const lambda::Text& /*form*/) { return true; },
      [](const lambda::Construct& form) { return form.fields.empty(); },
      [&](const lambda::Variable& form) {
        const Meaning& known = meaning(form.name);
        return known.value != nullptr || known.function.has_value();
      },
      [](const auto& /*form*/) { return false; });
}

const Expression* Translator::immediate(const Source& term) {
  if (const auto* integer = std::get_if<lambda::Integer>(&term.form)) {
    return build_.expression(Expression::Integer{integer->value}, term.position);
  }
  if (const auto* text = std::get_if<lambda::Text>(&term.form)) {
    return build_.expression(Expression::Text{text->value}, term.position);
  }
  if (const auto* data = std::get_if<lambda::Construct>(&term.form)) {
    return build_.expression(Expression::Construct{data->constructor, {}}, term.position);
  }
  Meaning& known = meaning(std::get<lambda::Variable>(term.form).name);
  return known.function ? build_.reference(function_value(*known.function), term.position) : known.value;
}

/// Whether a lazy strategy would gain nothing by delaying the term.
bool Translator::is_value(const Source& term) {
  return std::holds_alternative<lambda::Abstraction>(term.form) ||
         std::holds_alternative<lambda::Construct>(term.form) || is_immediate(term);
}

/// Gives `use` what stands for the arguments or fields `terms` of `whole`.
const cps::Term* Translator::pass_all(Sources terms, const Source& whole, std::size_t held, const UseValues& use) {
  if (strict()) {
    return evaluate_all(terms, held, use);
  }
  Definitions definitions;
  const cps::Term* rest = use(as_variables(terms, definitions));
  return build_.define(std::move(definitions), rest, whole.position);
}

Translator::Values Translator::as_variables(Sources terms, Definitions& definitions) {
  Values variables;
  for (const Source* term : terms) {
    variables.push_back(build_.reference(as_variable(*term, definitions), term->position));
  }
  return variables;
}

/// A variable whose value is known gets a new Constant, so that its thunk can be collected.
Name Translator::as_variable(const Source& term, Definitions& definitions) {
  if (const auto* variable = std::get_if<lambda::Variable>(&term.form); variable != nullptr && !is_immediate(term)) {
    return *meaning(variable->name).variable;
  }
  const Name name = name_for(term, "x", Role::Variable);
  define_variable(name, term, definitions);
  return name;
}

/// Appends the definition of `variable`, after those that it needs.
void Translator::define_variable(Name variable, const Source& term, Definitions& definitions) {
  cps::Lambda value = is_value(term) ? build_.constant(lazy_value(term, definitions)) : delay(variable, term);
  definitions.push_back({variable, std::move(value)});
}

const Expression* Translator::lazy_value(const Source& term, Definitions& definitions) {
  if (is_immediate(term)) {
    return immediate(term);
  }
  if (const auto* data = std::get_if<lambda::Construct>(&term.form)) {
    const Expression::Construct lazy{data->constructor, as_variables(data->fields, definitions), true};
    return build_.expression(lazy, term.position);
  }
  const Name name = name_for(term, "f", Role::Value);
  definitions.push_back({name, function(term, 1)});
  return build_.reference(name, term.position);
}

/// Fig. 28.
cps::Lambda Translator::suspension(const Source& term) {
  const Name demand = build_.fresh("j", Role::Continuation, term.position);
  return {cps::Purpose::Suspension, {demand}, translate(term, {Tail{demand}})};
}

/// A suspension or a thunk (Fig. 37).
cps::Lambda Translator::delay(Name variable, const Source& term) {
  if (strategy_ == Strategy::Name) {
    return suspension(term);
  }
  const Name demand = build_.fresh("j", Role::Continuation, term.position);
  const Name update = build_.fresh("g", Role::Continuation, term.position);
  const cps::Definition definition{update, build_.update(variable, demand, term.position)};
  return {cps::Purpose::Thunk, {demand}, build_.define({definition}, translate(term, {Tail{update}}), term.position)};
}

} // namespace picalc::encodings::one_pass
