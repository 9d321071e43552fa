#include "haskell/types/solver.hpp"

#include "haskell/types/knots.hpp"

#include <algorithm>

namespace picalc::haskell {
namespace {

constexpr std::size_t deepest_instances = 200;

/// Whether solving unknowns might yet make the pattern match.
bool may_match(Type* pattern, Type* target) {
  target = solved(target);
  if (pattern->is(Type::Form::Variable) || target->is(Type::Form::Unknown)) {
    return true;
  }
  return pattern == target ||
         (pattern->is(Type::Form::Apply) && target->is(Type::Form::Apply) &&
          may_match(pattern->function, target->function) && may_match(pattern->argument, target->argument));
}

Types unknowns_of(Type* type) {
  Types leaves;
  add_leaves(type, leaves);
  std::erase_if(leaves, [](const Type* leaf) { return !leaf->is(Type::Form::Unknown); });
  return leaves;
}

const Given* find_given(const Given* givens, Type* constraint) {
  while (givens != nullptr && !same_type(givens->constraint, constraint)) {
    givens = givens->outer;
  }
  return givens;
}

} // namespace

const Given* Solver::give(const Types& context, Evidences& parameters, const Given* outer) {
  for (Type* constraint : context) {
    outer = give(constraint, parameters.emplace_back(program_.make(Evidence{Evidence::Form::Parameter})), outer);
  }
  return outer;
}

const Given* Solver::give(Type* constraint, Evidence* evidence, const Given* outer) {
  const auto [head, arguments] = spine_of(constraint);
  const TypeName& of_class = *head->name;
  for (std::size_t index = 0; index < of_class.superclasses.size(); ++index) {
    Type* superclass = program_.substitute(pair_up(of_class.parameters, arguments), of_class.superclasses[index]);
    if (find_given(outer, superclass) == nullptr) {
      outer = give(superclass,
                   program_.make(Evidence{Evidence::Form::Superclass, nullptr, {evidence}, &of_class, index}), outer);
    }
  }
  return program_.make(Given{constraint, evidence, outer});
}

Types Solver::minimal(const Types& context) {
  Types kept;
  for (Type* constraint : context) {
    Evidences unused;
    if (find_given(give(kept, unused, nullptr), constraint) == nullptr) {
      const Given* implied = give({constraint}, unused, nullptr);
      std::erase_if(kept, [&](Type* other) { return find_given(implied, other) != nullptr; });
      kept.push_back(constraint);
    }
  }
  return kept;
}

Instance* Solver::typeable_instance(TypeName& of_class, Type* type) {
  const auto [head, arguments] = spine_of(type);
  if (!head->is(Type::Form::Named)) {
    return nullptr;
  }
  Instance instance{Instance::Origin::Typeable, of_class.position, program_.core, {}, {}, nullptr};
  while (instance.variables.size() < arguments.size()) {
    instance.variables.push_back(program_.variable(fmt::format("t{}", instance.variables.size())));
    instance.context.push_back(program_.apply(of_class.type, {instance.variables.back()}));
  }
  instance.head = program_.apply(of_class.type, {program_.apply(head, instance.variables)});
  return of_class.instances.emplace_back(program_.make(std::move(instance)));
}

/// The most specific one that matches, unless another may come to match.
Instance* Solver::choose_instance(const Wanted& wanted) {
  TypeName& of_class = *head_name(wanted.constraint);
  Instance* best = nullptr;
  for (Instance* instance : of_class.instances) {
    if (!instance->match(wanted.constraint)) {
      continue;
    }
    if (best != nullptr && (!(best->may_overlap || instance->may_overlap) ||
                            !(best->match(instance->head) || instance->match(best->head)))) {
      TypePrinter print;
      const std::string constraint = print(wanted.constraint);
      program_.refuse(wanted.position, "`{}` matches the overlapping instances `{}` and `{}`", constraint,
                      TypePrinter()(best->head), TypePrinter()(instance->head));
    }
    best = best == nullptr || best->match(instance->head) ? instance : best;
  }
  if (best == nullptr) {
    return program_.is_core(&of_class, "Typeable") ? typeable_instance(of_class, wanted.constraint->argument) : nullptr;
  }
  const bool is_early = std::ranges::any_of(of_class.instances, [&](const Instance* other) {
    return (other->may_overlap || best->may_overlap) && may_match(other->head, wanted.constraint) &&
           !other->match(wanted.constraint) && !unknowns_of(wanted.constraint).empty();
  });
  return is_early ? nullptr : best;
}

void Solver::simplify(const Wanted& wanted, Wanteds& left) {
  if (const Given* given = find_given(wanted.givens, wanted.constraint)) {
    *wanted.evidence = {Evidence::Form::Same, nullptr, {given->evidence}};
    return;
  }
  Instance* instance = choose_instance(wanted);
  if (instance == nullptr) {
    left.push_back(wanted);
    return;
  }
  const auto earlier = std::ranges::find_if(searches_, [&](const Search& search) {
    return search.instance == instance && same_type(search.constraint, wanted.constraint);
  });
  if (earlier != searches_.end()) {
    earlier->repeats.push_back(wanted.evidence);
  } else {
    apply_instance(*instance, wanted, left);
  }
}

void Solver::apply_instance(Instance& instance, const Wanted& wanted, Wanteds& left) {
  if (searches_.size() > deepest_instances) {
    program_.refuse(wanted.position, "the search for an instance of `{}` goes more than {} deep",
                    instance.of_class().text, deepest_instances);
  }
  searches_.push_back({&instance, wanted.constraint, {}});
  *wanted.evidence = {Evidence::Form::Instance, &instance};
  for (Type* constraint : program_.substitute(*instance.match(wanted.constraint), instance.context)) {
    Evidence* part = wanted.evidence->parts.emplace_back(program_.make(Evidence{}));
    simplify({constraint, part, wanted.givens, wanted.position, wanted.cause}, left);
  }
  if (!searches_.back().repeats.empty()) {
    tie_knot(program_, *wanted.evidence, wanted.constraint, searches_.back().repeats);
  }
  searches_.pop_back();
}

Wanteds Solver::simplify(const Wanteds& wanted) {
  Wanteds left;
  for (const Wanted& each : wanted) {
    simplify(each, left);
  }
  return left;
}

bool Solver::is_numeric(const TypeName& of_class) const {
  return program_.is_core(&of_class, "Num") ||
         (of_class.module == program_.core &&
          std::ranges::any_of(of_class.superclasses, [&](Type* each) { return is_numeric(*head_name(each)); }));
}

void Solver::apply_default(Type* unknown, const std::vector<const Wanted*>& wanted, const Module& module) {
  if (std::ranges::none_of(wanted, [&](const Wanted* each) { return is_numeric(*head_name(each->constraint)); })) {
    return;
  }
  for (Type* candidate :
       module.defaults.value_or(Types{program_.core_type("Integer").type, program_.core_type("Double").type})) {
    const auto suits = [&](const Wanted* each) {
      Type* constraint = program_.apply(each->constraint->function, {candidate});
      return simplify({{constraint, program_.make(Evidence{}), each->givens, each->position, {}}}).empty();
    };
    if (std::ranges::all_of(wanted, suits)) {
      unknown->solution = candidate;
      return;
    }
  }
}

void Solver::finish(const Wanteds& wanted, const Module& module) {
  Wanteds left = simplify(wanted);
  for (Type* type : module.defaults.value_or(Types{})) {
    left.push_back({program_.apply(program_.core_type("Num").type, {type}), program_.make(Evidence{}), nullptr,
                    module.defaults_position, "default"});
  }
  std::unordered_map<Type*, std::vector<const Wanted*>> about;
  for (const Wanted& each : left) {
    if (const Types arguments = spine_of(each.constraint).arguments;
        arguments.size() == 1 && solved(arguments[0])->is(Type::Form::Unknown)) {
      about[solved(arguments[0])].push_back(&each);
    }
  }
  for (const auto& [unknown, constraints] : about) {
    apply_default(unknown, constraints, module);
  }
  left = simplify(left);
  if (!left.empty()) {
    const auto is_plainer = [](const Wanted& first, const Wanted& second) {
      return std::pair(!unknowns_of(first.constraint).empty(), first.position.offset) <
             std::pair(!unknowns_of(second.constraint).empty(), second.position.offset);
    };
    refuse(*std::ranges::min_element(left, is_plainer));
  }
}

void Solver::refuse(const Wanted& wanted) const {
  TypePrinter print;
  const std::string constraint = print(wanted.constraint);
  const std::string cause = wanted.cause.empty() ? "this literal" : fmt::format("`{}`", wanted.cause);
  const Types arguments = spine_of(wanted.constraint).arguments;
  const auto has_head = [&](Type::Form form) {
    return std::ranges::any_of(arguments, [&](Type* argument) { return spine_of(argument).head->is(form); });
  };
  if (has_head(Type::Form::Unknown)) {
    program_.refuse(wanted.position, "{} needs `{}`, but the type `{}` is ambiguous; add a type annotation", cause,
                    constraint, print(unknowns_of(wanted.constraint).front()));
  }
  if (wanted.cause.empty() && !has_head(Type::Form::Variable)) {
    program_.refuse(wanted.position,
                    "type mismatch: the expected type is `{}`, but this is a number, and there is no instance `{}`",
                    print(arguments.back()), constraint);
  }
  const bool is_function = !arguments.empty() && head_name(arguments.back()) == program_.arrow;
  program_.refuse(wanted.position, "{} needs an instance `{}`, and there is none{}", cause, constraint,
                  has_head(Type::Form::Variable) ? "; add it to the context of the signature"
                  : is_function                  ? "; is an argument missing?"
                                                 : "");
}

} // namespace picalc::haskell
