// Declaration groups and generalisation (section 4.5 of the Report).

#include "haskell/types/checker.hpp"
#include "haskell/types/unify.hpp"
#include "picalc/components.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

using Group = std::vector<kernel::Binding*>;

bool is_generalised(const Type* leaf, int level) { return leaf->is(Type::Form::Unknown) && leaf->level > level; }

bool mentions_any(Type* type, const Types& leaves) {
  return std::ranges::any_of(leaves, [&](const Type* leaf) { return mentions(type, leaf); });
}

} // namespace

void Checker::check(kernel::Block& block) {
  std::vector<std::vector<std::size_t>> edges;
  for (const kernel::Binding* binding : block.bindings) {
    std::ranges::copy_if(binding->uses, std::back_inserter(edges.emplace_back()),
                         [&](std::size_t used) { return !block.bindings[used]->has_signature; });
  }
  for (const std::vector<std::size_t>& component : strong_components(std::move(edges))) {
    Group group;
    std::ranges::transform(component, std::back_inserter(group),
                           [&](std::size_t each) { return block.bindings[each]; });
    group.front()->has_signature ? check_against_signature(*group.front()) : infer(group);
  }
}

void Checker::check_against_signature(kernel::Binding& binding) {
  const Region region(*this);
  Type* type = binding.name->type;
  assume(type->variables, type->context, binding.parameters);
  check(*binding.value, unqualified(type));
  binding.is_checked = true;
}

void Checker::infer(const Group& group) {
  Wanteds outer = std::exchange(wanted_, {});
  ++level_;
  for (kernel::Binding* binding : group) {
    binding->name->type = fresh();
    recursive_uses_.try_emplace(binding);
  }
  for (kernel::Binding* binding : group) {
    check(*binding->value, binding->name->type);
    program_.refuse_if_huge(binding->name->type, binding->name->position);
  }
  --level_;
  generalise(group, solver_.simplify(std::exchange(wanted_, std::move(outer))));
}

/// The unknowns of the group's types that nothing outside can solve, and those that constraints tie to them.
Types Checker::generalisable(const Group& group, const Wanteds& wanted) {
  const bool is_restricted = std::ranges::any_of(group, &kernel::Binding::is_restricted);
  for (const Wanted& each : wanted) {
    Types leaves;
    add_leaves(each.constraint, leaves);
    const auto is_inner = [&](const Type* leaf) { return leaf->is(Type::Form::Variable) && leaf->level > level_; };
    if (is_restricted || std::ranges::any_of(leaves, is_inner)) {
      lower_levels(each.constraint, level_);
    }
  }
  Types variables;
  for (const kernel::Binding* binding : group) {
    add_leaves(binding->name->type, variables);
  }
  for (std::size_t before = SIZE_MAX;;) {
    std::erase_if(variables, [&](const Type* leaf) { return !is_generalised(leaf, level_); });
    if (std::exchange(before, variables.size()) == variables.size()) {
      return variables;
    }
    for (const Wanted& each : wanted) {
      if (spine_of(each.constraint).arguments.size() > 1 && mentions_any(each.constraint, variables)) {
        add_leaves(each.constraint, variables);
      }
    }
  }
}

void Checker::generalise(const Group& group, const Wanteds& wanted) {
  const Types variables = generalisable(group, wanted);
  Wanteds own;
  Types context;
  for (const Wanted& each : wanted) {
    if (!mentions_any(each.constraint, variables)) {
      lower_levels(each.constraint, level_);
      wanted_.push_back(each);
    } else if (const Types arguments = spine_of(each.constraint).arguments;
               arguments.size() == 1 && head_name(arguments[0]) != nullptr &&
               std::ranges::none_of(head_name(each.constraint)->instances, [&](const Instance* instance) {
                 return head_name(instance->head->argument) == head_name(arguments[0]) || instance->may_overlap;
               })) {
      solver_.refuse(each);
    } else {
      context.push_back(own.emplace_back(each).constraint);
    }
  }
  for (Type* variable : variables) {
    variable->form = Type::Form::Variable;
  }
  context = solver_.minimal(context);
  Evidences parameters;
  const Given* givens = solver_.give(context, parameters, nullptr);
  for (Wanted& each : own) {
    each.givens = givens;
  }
  solver_.simplify(own);
  for (kernel::Binding* binding : group) {
    binding->name->type = program_.forall(variables, context, solved(binding->name->type));
    binding->parameters = parameters;
    binding->is_checked = true;
    const auto uses = recursive_uses_.extract(binding);
    for (Expr::Use* use : uses.mapped()) {
      use->evidence = parameters;
    }
  }
}

} // namespace picalc::haskell
