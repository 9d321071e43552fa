/// The conventions of private functions and join points. See "Private functions" in calls.hpp.

#include "encodings/one_pass/translator.hpp"

#include <utility>

namespace picalc::encodings::one_pass {
namespace {

bool is_selector(const PrivateFunction& function) {
  const auto* form = std::get_if<lambda::Case>(&function.body->form);
  const auto selects = [](const Arm<lambda::Term>& arm) {
    return std::holds_alternative<lambda::Variable>(arm.body->form);
  };
  return function.parameters.size() == 1 && form != nullptr && !form->arms.empty() && selects(form->arms.front());
}

} // namespace

/// Gives `use` what stands for the arguments `terms` of the call or jump `whole`.
const cps::Term* Translator::pass_arguments(Sources terms, const Source& whole, std::size_t held,
                                            const UseValues& use) {
  const Call* known = calls_.call(whole);
  return known == nullptr ? pass_all(terms, whole, held, use) : pass_to(known->parameters, terms, whole, held, use);
}

const cps::Term* Translator::pass_to(std::span<const Name> parameters, Sources terms, const Source& whole,
                                     std::size_t held, const UseValues& use) {
  if (strict()) {
    return evaluate_all(terms, held, use);
  }
  Values arguments(terms.size());
  return recover_values(parameters, terms, arguments, [&] {
    Definitions definitions;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      arguments[i] = arguments[i] != nullptr ? arguments[i] : argument(parameters[i], *terms[i], definitions);
    }
    const cps::Term* rest = use(arguments);
    return build_.define(std::move(definitions), rest, whole.position);
  });
}

/// A variable that was demanded in a branch of a fork, or that names recursive data, has a value that is not at hand.
/// Demanding it is immediate and cannot fail.
const cps::Term* Translator::recover_values(std::span<const Name> parameters, Sources terms,
                                            std::span<const Expression*> arguments, const Code& rest) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (by_value_.contains(parameters[i]) && !is_value(*terms[i])) {
      return evaluate(*terms[i], 0, [&](const Expression* value) {
        arguments[i] = value;
        return recover_values(parameters.subspan(i + 1), terms.subspan(i + 1), arguments.subspan(i + 1), rest);
      });
    }
  }
  return rest();
}

const Expression* Translator::argument(Name parameter, const Source& term, Definitions& definitions) {
  if (by_value_.contains(parameter)) {
    return lazy_value(term, definitions);
  }
  if (!used_once_.contains(parameter) || !needs_no_thunk(term)) {
    return build_.reference(as_variable(term, definitions), term.position);
  }
  const Name name = name_for(term, "x", Role::Variable);
  definitions.push_back({name, suspension(term)});
  return build_.reference(name, term.position);
}

/// For a term that is demanded at most once. Two kinds are better off as thunks even so: the backend computes a cheap
/// thunk at once if its operands are ready, and the collector resolves one that selects a field.
bool Translator::needs_no_thunk(const Source& term) const {
  const Call* known = calls_.call(term);
  const bool selects = known != nullptr && is_selector(*calls_.function(*known->function));
  return facts(term).calls && !selects;
}

} // namespace picalc::encodings::one_pass
