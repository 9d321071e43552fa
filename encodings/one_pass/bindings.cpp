#include "encodings/one_pass/translator.hpp"

#include <utility>

namespace picalc::encodings::one_pass {
namespace {

bool is_function(const lambda::Binding& binding) {
  return std::holds_alternative<lambda::Abstraction>(binding.value->form);
}

bool is_alias(const lambda::Group& group) {
  return !group.recursive && std::holds_alternative<lambda::Variable>(group.bindings.front().value->form);
}

/// Whether call-by-value has to compute the group's value before it goes on.
bool is_computed(const lambda::Group& group) {
  return !group.recursive && !is_alias(group) && !is_function(group.bindings.front());
}

} // namespace

const cps::Term* Translator::translate(const lambda::Let& form, const Source& /*term*/, const Context& context) {
  return bind_from(form, 0, context);
}

/// Translates what is left of `let` from its group number `first`.
const cps::Term* Translator::bind_from(const lambda::Let& let, std::size_t first, const Context& context) {
  if (first == let.groups.size()) {
    return translate(*let.body, context);
  }
  const lambda::Group& group = let.groups[first];
  const lambda::Binding& binding = group.bindings.front();
  if (is_alias(group)) {
    const Name original = std::get<lambda::Variable>(binding.value->form).name;
    meanings_[binding.name] = shared_meaning(original);
    return bind_from(let, first + 1, context);
  }
  if (!is_computed(group) || !(strict() || is_value(*binding.value))) {
    return bind_unevaluated(group, [&] { return bind_from(let, first + 1, context); });
  }
  const std::size_t end = end_of_independent_values(let, first);
  const auto neighbours = std::span(let.groups).subspan(first, end - first);
  return bind_values(neighbours, context.held, [&] { return bind_from(let, end, context); });
}

/// Neighbours that do not mention each other are like the operands of one operator, and may be forked.
std::size_t Translator::end_of_independent_values(const lambda::Let& let, std::size_t first) const {
  const auto value = [&](std::size_t group) -> const Facts& {
    return facts(*let.groups[group].bindings.front().value);
  };
  std::size_t end = first + 1;
  if (!parallel_ || !value(first).calls) {
    return end;
  }
  for (std::size_t next = end; next < let.groups.size(); ++next) {
    if (!is_computed(let.groups[next]) || value(next).independent_from > first) {
      break;
    }
    if (value(next).calls) {
      end = next + 1;
    }
  }
  return end;
}

const cps::Term* Translator::bind_values(std::span<const lambda::Group> groups, std::size_t held, const Code& rest) {
  std::vector<const Source*> terms;
  for (const lambda::Group& group : groups) {
    terms.push_back(group.bindings.front().value);
  }
  // The last term is the only one, or else it calls, so all the other values are atoms already.
  return evaluate_all(terms, held, [&](const Values& values) {
    return as_atom(values.back(), *terms.back(), [&](const Expression* last) {
      for (std::size_t i = 0; i < groups.size(); ++i) {
        declare(groups[i].bindings.front().name).value = i + 1 == groups.size() ? last : values[i];
      }
      return rest();
    });
  });
}

/// Functions, and under the lazy strategies anything else: Fig. 37's `let`, for any number of bindings.
const cps::Term* Translator::bind_unevaluated(const lambda::Group& group, const Code& rest) {
  for (const lambda::Binding& binding : group.bindings) {
    declare_unevaluated(binding);
  }
  Definitions definitions;
  for (const lambda::Binding& binding : group.bindings) {
    define_unevaluated(binding, definitions);
  }
  const cps::Term* body = rest();
  for (const lambda::Binding& binding : group.bindings) {
    if (const auto& known = meaning(binding.name).function; known && known->wrapper) {
      Values arguments;
      definitions.push_back({*known->wrapper, wrapper(known->name, *known->source, arguments)});
    }
  }
  return build_.define(std::move(definitions), body, group.bindings.front().value->position);
}

void Translator::declare_unevaluated(const lambda::Binding& binding) {
  if (is_function(binding)) {
    declare(binding.name).function = KnownFunction{build_.fresh_like(binding.name, Role::Value), binding.value};
  } else {
    declare(binding.name).variable = build_.fresh_like(binding.name, Role::Variable);
  }
}

void Translator::define_unevaluated(const lambda::Binding& binding, Definitions& definitions) {
  const Meaning& known = meaning(binding.name);
  if (known.function) {
    definitions.push_back({known.function->name, function(*binding.value, facts(*binding.value).arity)});
  } else {
    define_variable(*known.variable, *binding.value, definitions);
  }
}

} // namespace picalc::encodings::one_pass
