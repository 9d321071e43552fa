#include "haskell/types/instances.hpp"

#include "haskell/types/solver.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

constexpr std::size_t largest_derived_context = 200;

Wanteds wanted_by(Program& program, const Instance& instance, const Types& constraints, const Given* givens,
                  std::string_view cause) {
  Wanteds wanted;
  for (Type* constraint : constraints) {
    wanted.push_back({constraint, program.make(Evidence{}), givens, instance.position, cause});
  }
  return wanted;
}

/// A constraint on variables alone, none of them twice, so that a context cannot grow without end.
bool may_be_assumed(Type* constraint) {
  Types leaves;
  add_leaves(constraint, leaves);
  const std::function<std::size_t(Type*)> count = [&](Type* type) -> std::size_t {
    return type->is(Type::Form::Apply) ? count(type->function) + count(type->argument) : 1;
  };
  return !leaves.empty() && count(constraint) == leaves.size() + 1;
}

/// Returns whether the context has grown.
bool grow_context(Program& program, Instance& instance) {
  Solver solver(program);
  Evidences unused;
  const Given* givens = solver.give(instance.context, unused, nullptr);
  const Wanteds left = solver.simplify(wanted_by(program, instance, *instance.needs, givens, "deriving"));
  for (const Wanted& each : left) {
    if (!may_be_assumed(each.constraint) || instance.context.size() > largest_derived_context) {
      program.refuse(instance.position, "`{}` cannot be derived: it needs an instance `{}`, and there is none",
                     TypePrinter()(instance.head), TypePrinter()(each.constraint));
    }
    instance.context.push_back(each.constraint);
  }
  instance.context = solver.minimal(instance.context);
  return !left.empty();
}

} // namespace

void infer_derived_contexts(Program& program, const Module& module) {
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    for (Instance* instance : module.instances) {
      has_grown = (instance->needs && grow_context(program, *instance)) || has_grown;
    }
  }
}

void find_superclasses(Program& program, Instance& instance) {
  if (std::exchange(instance.has_superclasses, true)) {
    return;
  }
  const TypeName& of_class = instance.of_class();
  Types needed =
      program.substitute(pair_up(of_class.parameters, spine_of(instance.head).arguments), of_class.superclasses);
  if (instance.lender != nullptr) {
    needed.push_back(instance.lender);
  }
  Solver solver(program);
  const Wanteds wanted =
      wanted_by(program, instance, needed, solver.give(instance.context, instance.parameters, nullptr), "instance");
  for (const Wanted& each : solver.simplify(wanted)) {
    program.refuse(instance.position, "the instance `{}` needs an instance `{}`, and there is none",
                   TypePrinter()(instance.head), TypePrinter()(each.constraint));
  }
  std::ranges::transform(wanted, std::back_inserter(instance.superclasses), &Wanted::evidence);
}

} // namespace picalc::haskell
