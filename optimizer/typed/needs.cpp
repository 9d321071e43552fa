#include "optimizer/typed/needs.hpp"

#include "optimizer/typed/actions.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

/// Forgetting a need is always safe, and keeps the analysis linear.
constexpr std::size_t most_needs = 48;

template <typename Element> bool has(const std::vector<Element>& list, Element element) {
  return std::ranges::find(list, element) != list.end();
}

template <typename Element> void keep_common(std::vector<Element>& list, const std::vector<Element>& other) {
  std::erase_if(list, [&](Element element) { return !has(other, element); });
}

bool is_visible(Primitive primitive) {
  constexpr std::array private_effects{Primitive::NewCells,    Primitive::ReadCell,   Primitive::CopyCells,
                                       Primitive::FreezeCells, Primitive::NewWords,   Primitive::ReadWord,
                                       Primitive::CopyWords,   Primitive::FreezeWords};
  return info(primitive).purity >= Purity::Effect && std::ranges::count(private_effects, primitive) == 0;
}

} // namespace

void Needs::Need::add(const Names& more) {
  for (const Name name : more) {
    if (variables.size() < most_needs && !has(variables, name)) {
      variables.push_back(name);
    }
  }
}

void Needs::Need::add_flags(const Need& other) {
  performs = performs || other.performs;
  may_perform = may_perform || other.may_perform;
  sparks = sparks || other.sparks;
}

void Needs::Need::then(const Need& next) {
  if (!performs && !diverges) {
    add(next.variables);
    diverges = next.diverges;
  }
  add_flags(next);
}

void Needs::Need::or_else(const Need& other) {
  if (diverges) {
    variables = other.variables;
  } else if (!other.diverges) {
    keep_common(variables, other.variables);
  }
  diverges = diverges && other.diverges;
  add_flags(other);
}

const Signature* Needs::signature(Name name) const {
  const auto found = functions_.find(name);
  return found == functions_.end() ? nullptr : &found->second.signature;
}

std::optional<Constructor> Needs::product(Name name) const {
  const auto found = products_.find(name);
  return found == products_.end() ? std::nullopt : std::optional(found->second);
}

Names Needs::needed_ahead(Name loop) const {
  const auto found = ahead_.find(loop);
  return found == ahead_.end() ? Names() : found->second;
}

void Needs::set_evaluated(Name name, bool is_evaluated) {
  is_evaluated ? void(evaluated_.insert(name)) : void(evaluated_.erase(name));
}

Needs::Need Needs::analyse(Ref term) {
  if (is<Variable>(term) || is<Application>(term) || is<Jump>(term)) {
    return analyse_call(term);
  }
  if (is<Case>(term) || is<If>(term)) {
    return analyse_branches(term, is<If>(term) ? as<If>(term)->condition : as<Case>(term)->scrutinee);
  }
  if (is<Let>(term) && !is_recursive(term) && !is_value(as<Let>(term)->groups.front().bindings.front().value)) {
    return analyse_thunk(as<Let>(term)->groups.front().bindings.front(), scope_of(term));
  }
  if (is<Let>(term) || is<Join>(term)) {
    return analyse_definitions(term);
  }
  const bool is_parallel = is<lambda::Par>(term) || is<lambda::At>(term);
  if (is_value(term) || is_parallel || is_enclosure(term)) {
    lambda::for_each_subterm(*term, [&](Ref subterm) { analyse(subterm); });
    return {.performs = !is_value(term), .sparks = is_parallel};
  }
  return analyse_operands(term);
}

Needs::Need Needs::analyse_operands(Ref term) {
  Need need;
  lambda::for_each_subterm(*term, [&](Ref operand) { need.then(analyse(operand)); });
  if (lambda::is_failure(*term)) {
    return {.diverges = !need.performs, .performs = need.performs};
  }
  need.performs = need.performs || (is<Perform>(term) && is_visible(as<Perform>(term)->primitive));
  return need;
}

// An argument is pure, whatever it does inside.
Needs::Need Needs::analyse_call(Ref term) {
  const Call call = call_of(term);
  std::vector<Need> arguments;
  std::ranges::transform(call.arguments, std::back_inserter(arguments), [&](Ref each) { return analyse(each); });
  const auto found = call.target ? functions_.find(*call.target) : functions_.end();
  if (found == functions_.end()) {
    Need need = call.target ? Need{{*call.target}} : analyse(call.head);
    need.may_perform = true;
    return need;
  }
  const Function& callee = found->second;
  Need need;
  if (arguments.size() >= callee.signature.arity) {
    for (const std::size_t position : callee.signature.strict) {
      need.then({arguments[position].variables, arguments[position].diverges});
    }
    need.then(callee.call);
    need.may_perform = need.may_perform || need.performs || arguments.size() > callee.signature.arity;
    need.performs = need.performs && is<Jump>(term);
  }
  return need;
}

Needs::Need Needs::analyse_branches(Ref term, Ref scrutinee) {
  Need need = analyse(scrutinee);
  need.performs = need.performs || need.sparks || (need.may_perform && waits_for_action(terms_, term));
  need.may_perform = false;
  Need branches{.diverges = true};
  if (const auto* form = as<If>(term)) {
    branches = analyse(form->consequent);
    branches.or_else(analyse(form->alternative));
  } else {
    for (const Arm<Term>& arm : as<Case>(term)->arms) {
      Need branch = analyse(arm.body);
      for (const Name name : binders(arm.pattern)) {
        std::erase(branch.variables, name);
        set_evaluated(name, std::holds_alternative<AnyPattern>(arm.pattern));
      }
      branches.or_else(branch);
    }
  }
  if (const std::optional<Constructor> constructor = product_of(terms_, term); constructor && is<Variable>(scrutinee)) {
    products_[*name_of(scrutinee)] = *constructor;
  }
  need.then(branches);
  return need;
}

Needs::Need Needs::analyse_thunk(const lambda::Binding& binding, Ref scope) {
  const Need value = analyse(binding.value);
  Need need = analyse(scope);
  const auto place = std::ranges::find(need.variables, binding.name);
  set_evaluated(binding.name, place != need.variables.end());
  if (place != need.variables.end()) {
    const Names later(place + 1, need.variables.end());
    need.variables.erase(place, need.variables.end());
    need.add(value.variables);
    need.add(later);
  }
  return need;
}

Needs::Need Needs::analyse_definitions(Ref term) {
  std::vector<Callable> functions = is<Join>(term) ? callables_of(term) : std::vector<Callable>();
  std::vector<lambda::Binding> others;
  for (const lambda::Binding& binding :
       is<Let>(term) ? as<Let>(term)->groups.front().bindings : std::vector<lambda::Binding>()) {
    set_evaluated(binding.name, is_value(binding.value));
    is<Abstraction>(binding.value) ? functions.push_back(callable(binding.name, binding.value))
                                   : others.push_back(binding);
  }
  for (const Callable& each : functions) {
    functions_.try_emplace(each.name, Function{{each.parameters.size(), {}}});
  }
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (const Callable& each : functions) {
      has_changed = (improve(each, is_recursive(term)) && is_recursive(term)) || has_changed;
    }
  }
  Need need = analyse(scope_of(term));
  for (const lambda::Binding& binding : others) {
    analyse(binding.value);
    std::erase(need.variables, binding.name);
  }
  if (is_recursive(term) && !functions.empty()) {
    keep_common(ahead_[functions.front().name] = need.variables, functions_.at(functions.front().name).call.variables);
  }
  return need;
}

/// Returns whether the signature changed.
bool Needs::improve(const Callable& definition, bool is_recursive) {
  Need need = analyse(definition.body);
  Function& function = functions_.at(definition.name);
  std::vector<std::size_t> strict;
  std::erase_if(need.variables, [&](Name name) {
    const auto position =
        static_cast<std::size_t>(std::ranges::find(definition.parameters, name) - definition.parameters.begin());
    return position < definition.parameters.size() && (strict.push_back(position), true);
  });
  if (is_recursive && !function.call.diverges) {
    keep_common(strict, function.signature.strict);
    keep_common(need.variables, function.call.variables);
    need.diverges = false;
  }
  need.add_flags(function.call);
  const auto summary = [](const Function& each) {
    const Need& call = each.call;
    return std::tuple(call.diverges ? 0 : each.signature.strict.size() + call.variables.size(), call.diverges,
                      call.performs, call.may_perform, call.sparks);
  };
  const Function before = std::exchange(function, {{definition.parameters.size(), strict}, need});
  for (std::size_t position = 0; position < definition.parameters.size(); ++position) {
    set_evaluated(definition.parameters[position], has(strict, position));
  }
  return summary(before) != summary(function);
}

} // namespace picalc::optimizer
