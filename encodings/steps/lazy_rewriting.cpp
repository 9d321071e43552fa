#include "encodings/steps/lazy_rewriting.hpp"

#include "picalc/lambda/traversal.hpp"

#include <algorithm>

namespace picalc::steps {
namespace {

/// The V of an answer B[V]. B is added to `bindings`.
const Term* peel(const Term* term, Groups& bindings) {
  while (const auto* let = as<lambda::Let>(*term)) {
    bindings.push_back(let->groups.front());
    term = let->body;
  }
  return term;
}

} // namespace

Focus LazyRewriting::decompose(const Term& term) const {
  if (is<lambda::Variable>(term)) {
    return {Focus::Kind::Variable, &term};
  }
  if (const auto* let = as<lambda::Let>(term)) {
    return decompose_let(term, *let);
  }
  const std::vector<const Term*> parts = lambda::children(term);
  for (std::size_t i = 0; i < operand_count(term, Strategy::Need); ++i) {
    if (const Focus inner = decompose(*parts[i]); inner.kind != Focus::Kind::Answer) {
      return inner;
    }
  }
  const bool is_value = has_value_form(term) && !is_unshared_data(term, is_atom);
  return {is_value ? Focus::Kind::Answer : Focus::Kind::Operation, &term};
}

/// In a recursive group, one binding may need another.
Focus LazyRewriting::decompose_let(const Term& term, const lambda::Let& let) const {
  const Bindings& bindings = let.groups.front().bindings;
  std::vector<bool> entered(bindings.size());
  Focus focus = decompose(*let.body);
  while (focus.kind == Focus::Kind::Variable) {
    const auto needed = std::ranges::find(bindings, as<lambda::Variable>(*focus.term)->name, &lambda::Binding::name);
    if (needed == bindings.end()) {
      break;
    }
    const auto place = static_cast<std::size_t>(needed - bindings.begin());
    if (entered[place]) {
      return {Focus::Kind::Cycle, focus.term};
    }
    entered[place] = true;
    const Focus demand{Focus::Kind::Demand, &term, &*needed, focus.term};
    focus = may_enter(needed->name) ? decompose(*needed->value) : demand;
    focus = focus.kind == Focus::Kind::Answer ? demand : focus;
  }
  return focus;
}

Contraction LazyRewriting::operate(const Term& term, const char* beta) const {
  if (is<lambda::Construct>(term)) {
    const auto fresh = [this](Position position) { return unit().symbols.add(NameInfo{"x", position}); };
    return {"share", share_fields(unit(), term, is_atom, fresh)};
  }
  const Decision decision = decide(unit(), term, options().arguments);
  if (is<lambda::Application>(term)) {
    return {beta, within(unit(), {{false, decision.bindings}}, decision.result, term.position)};
  }
  return {decision.rule, substitute(unit(), *decision.result, decision.bindings)};
}

Contraction LazyRewriting::operate_at_a_distance(const Term& term, const char* beta) const {
  const std::size_t operands = operand_count(term, Strategy::Need);
  std::size_t next = 0;
  Groups bindings;
  const Term* near =
      map_children(unit(), term, [&](const Term* part) { return next++ < operands ? peel(part, bindings) : part; });
  const Contraction inner = operate(*near, beta);
  return {inner.rule, within(unit(), bindings, inner.term, term.position)};
}

const Term* LazyRewriting::reassociate(const Term& let, Name variable, const Groups& bindings,
                                       const Term* value) const {
  lambda::Group group = as<lambda::Let>(let)->groups.front();
  std::ranges::find(group.bindings, variable, &lambda::Binding::name)->value = value;
  Groups groups = bindings;
  // B may mention the variables of a recursive group, and so must join it.
  for (; group.recursive && !groups.empty(); groups.pop_back()) {
    group.bindings.insert(group.bindings.begin(), groups.back().bindings.begin(), groups.back().bindings.end());
  }
  groups.push_back(std::move(group));
  return within(unit(), groups, as<lambda::Let>(let)->body, let.position);
}

const Term* LazyRewriting::dereference(const Focus& demand) const {
  Groups bindings;
  const Term* value = peel(demand.binding->value, bindings);
  return reassociate(*replace(unit(), *demand.term, demand.occurrence, value), demand.binding->name, bindings, value);
}

} // namespace picalc::steps
