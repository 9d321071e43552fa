#include "optimizer/recursive_functions.hpp"

namespace picalc::optimizer {

Ref RecursiveFunctions::rewrite(Ref term) {
  if (lambda::is_failure(*term)) {
    return term;
  }
  if (Call call = call_of(term); call.target) {
    return call.arguments.empty() ? term : rewrite_call(std::move(call));
  }
  if (const std::optional<Ref> rewritten = is<Case>(term) ? rewrite_case(term) : std::nullopt) {
    return *rewritten;
  }
  std::vector<Callable> group = is<Let>(term) ? callables_of(term) : std::vector<Callable>();
  if (group.empty()) {
    return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
  }
  for (const Callable& each : group) {
    functions_[each.name] = std::nullopt;
  }
  for (Callable& each : group) {
    each.body = rewrite(each.body);
  }
  if (is_recursive(term) && group.size() == 1) {
    declare(group.front());
  }
  return terms_.define(term, is_recursive(term), group, rewrite(scope_of(term)));
}

Ref RecursiveFunctions::rewrite_arguments(Call call) {
  for (Ref& argument : call.arguments) {
    argument = rewrite(argument);
  }
  return terms_.rebuild(call);
}

void RecursiveFunctions::declare(const Callable& function) {
  const bool is_small = size_of(function.body, largest_copied) <= largest_copied;
  functions_[function.name] =
      is_small && terms_.hint(function.name) != Hint::NoInline ? std::optional(function) : std::nullopt;
}

const Callable* RecursiveFunctions::callee_of(const Call& call) const {
  const auto found = call.target ? functions_.find(*call.target) : functions_.end();
  const bool is_known =
      found != functions_.end() && found->second && found->second->parameters.size() <= call.arguments.size();
  return is_known ? &*found->second : nullptr;
}

bool RecursiveFunctions::is_function(Ref term) const {
  return is<Abstraction>(term) || (is<Variable>(term) && functions_.contains(*name_of(term)));
}

Callable RecursiveFunctions::copy_of(const Callable& function) {
  return callable(terms_.fresh_like(function.name), terms_.clone(terms_.abstract(function.parameters, function.body)));
}

} // namespace picalc::optimizer
