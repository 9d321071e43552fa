#include "encodings/one_pass/translator.hpp"

#include <utility>

namespace picalc::encodings::one_pass {

const cps::Term* Translator::translate(const lambda::Join& form, const Source& term, const Context& context) {
  if (parallel_ && is_answer(context)) {
    return before_answer(term);
  }
  return share(context, term, [&](const Context& shared) {
    for (const lambda::JoinPoint& point : form.points) {
      labels_[point.name] = build_.fresh_like(point.name, Role::Join);
    }
    Definitions definitions;
    for (const lambda::JoinPoint& point : form.points) {
      definitions.push_back({labels_.at(point.name), label(point, shared)});
    }
    return build_.define(std::move(definitions), translate(*form.body, shared), term.position);
  });
}

cps::Lambda Translator::label(const lambda::JoinPoint& point, const Context& context) {
  std::vector<Name> parameters;
  parameters.reserve(point.parameters.size());
  for (const Name parameter : point.parameters) {
    parameters.push_back(bind_parameter(parameter));
  }
  return {cps::Purpose::Join, std::move(parameters), translate(*point.body, context)};
}

/// Every jump is in tail position, so its context is the one that its join point already has.
const cps::Term* Translator::translate(const lambda::Jump& form, const Source& term, const Context& context) {
  return pass_arguments(form.arguments, term, context.held, [&](const Values& arguments) {
    return build_.term(cps::Apply{labels_.at(form.target), {arguments.begin(), arguments.end()}}, term.position);
  });
}

} // namespace picalc::encodings::one_pass
