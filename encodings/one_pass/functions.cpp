#include "encodings/one_pass/translator.hpp"

#include <array>
#include <utility>

namespace picalc::encodings::one_pass {

/// A function that is used as a value takes one argument, since its callers cannot know better.
const cps::Term* Translator::translate(const lambda::Abstraction& /*form*/, const Source& term,
                                       const Context& context) {
  if (const auto* tail = std::get_if<Tail>(&context.form)) {
    return build_.send(tail->continuation, function(term, 1), term.position);
  }
  const Name name = name_for(term, "f", Role::Value);
  const cps::Definition definition{name, function(term, 1)};
  const cps::Term* rest = deliver(build_.reference(name, term.position), context, term.position);
  return build_.define({definition}, rest, term.position);
}

/// Arguments beyond a known function's arity are peeled off by `call_unknown`, until the call is saturated.
const cps::Term* Translator::translate(const lambda::Application& form, const Source& term, const Context& context) {
  const Source& head = *facts(term).head;
  const std::size_t count = facts(term).arguments;
  if (count <= facts(head).arity) {
    const Name name = name_for(head, "f", Role::Value);
    const cps::Definition definition{name, function(head, count)};
    return build_.define({definition}, call_known(name, term, context), term.position);
  }
  if (const auto* variable = std::get_if<lambda::Variable>(&head.form)) {
    const std::optional<KnownFunction>& known = meaning(variable->name).function;
    if (known && facts(*known->source).arity == count) {
      return call_known(known->name, term, context);
    }
  }
  return call_unknown(form, term, context);
}

/// Partial applications of a known function do nothing, so all arguments may come before the call.
const cps::Term* Translator::call_known(Name function, const Source& term, const Context& context) {
  return pass_arguments(arguments_of(term), term, context.held,
                        [&](const Values& arguments) { return call(function, arguments, term, context); });
}

const cps::Term* Translator::call_unknown(const lambda::Application& form, const Source& term, const Context& context) {
  const std::array parts{form.function, form.argument};
  if (strict()) {
    return evaluate_all(parts, context.held, [&](const Values& values) {
      return as_name(values[0], *form.function, [&](Name name) { return call(name, {values[1]}, term, context); });
    });
  }
  return evaluate(*form.function, context.held, [&](const Expression* value) {
    return as_name(value, *form.function, [&](Name name) {
      return pass_all(Sources(parts).subspan(1), term, context.held,
                      [&](const Values& argument) { return call(name, argument, term, context); });
    });
  });
}

const cps::Term* Translator::call(Name function, const Values& arguments, const Source& term, const Context& context) {
  cps::Apply apply{function, {arguments.begin(), arguments.end()}};
  apply.arguments.push_back(continuation(context, term));
  return build_.term(std::move(apply), term.position);
}

/// The first `arity` λs of `abstraction`, as one function.
cps::Lambda Translator::function(const Source& abstraction, std::size_t arity) {
  std::vector<Name> parameters;
  const Source* body = &abstraction;
  while (parameters.size() < arity) {
    const auto& form = std::get<lambda::Abstraction>(body->form);
    parameters.push_back(bind_parameter(form.parameter));
    body = form.body;
  }
  const Name caller = build_.fresh("k", Role::Continuation, abstraction.position);
  parameters.push_back(caller);
  return {cps::Purpose::Function, std::move(parameters), translate(*body, {Tail{caller}})};
}

/// `λ(a, k). k(λ(b, k). … function(arguments…, a, b, …, k))`, with a parameter for each λ of `abstraction`.
cps::Lambda Translator::wrapper(Name function, const Source& abstraction, Values& arguments) {
  const auto& form = std::get<lambda::Abstraction>(abstraction.form);
  const Name parameter = build_.fresh_like(form.parameter, parameter_role());
  const Name caller = build_.fresh("k", Role::Continuation, abstraction.position);
  arguments.push_back(build_.reference(parameter, abstraction.position));
  const cps::Term* body = facts(abstraction).arity == 1
                              ? call(function, arguments, abstraction, {Tail{caller}})
                              : build_.send(caller, wrapper(function, *form.body, arguments), abstraction.position);
  return {cps::Purpose::Function, {parameter, caller}, body};
}

Name Translator::function_value(KnownFunction& known) {
  if (facts(*known.source).arity == 1) {
    return known.name;
  }
  if (!known.wrapper) {
    known.wrapper = build_.fresh_like(known.name, Role::Value);
  }
  return *known.wrapper;
}

} // namespace picalc::encodings::one_pass
