#include "haskell/types/unify.hpp"

#include <algorithm>
#include <limits>

namespace picalc::haskell {
namespace {

Unified admit(const Type* unknown, Type* type) {
  type = solved(type);
  switch (type->form) {
  case Type::Form::Apply: {
    const Unified function = admit(unknown, type->function);
    return function == Unified::Yes ? admit(unknown, type->argument) : function;
  }
  case Type::Form::Forall:
    return Unified::Polymorphic;
  case Type::Form::Variable:
    return type->level > unknown->level ? Unified::Escapes : Unified::Yes;
  case Type::Form::Unknown:
    type->level = std::min(type->level, unknown->level);
    return type == unknown ? Unified::Infinite : Unified::Yes;
  default:
    return Unified::Yes;
  }
}

Unified unify_polymorphic(Program& program, Type* left, Type* right) {
  if (left->variables.size() != right->variables.size() || left->context.size() != right->context.size()) {
    return Unified::Differ;
  }
  Types rigid;
  for (const Type* variable : left->variables) {
    rigid.emplace_back(program.variable(variable->text))->level = std::numeric_limits<int>::max();
  }
  const auto opened = [&](Type* type) {
    return program.substitute(pair_up(type->variables, rigid), program.apply(type->body, type->context));
  };
  return unify(program, opened(left), opened(right));
}

} // namespace

Unified unify(Program& program, Type* left, Type* right) {
  left = solved(left);
  right = solved(right);
  if (left == right) {
    return Unified::Yes;
  }
  if (left->is(Type::Form::Unknown)) {
    const Unified outcome = admit(left, right);
    left->solution = outcome == Unified::Yes ? right : nullptr;
    return outcome;
  }
  if (right->is(Type::Form::Unknown)) {
    return unify(program, right, left);
  }
  if (left->is(Type::Form::Forall) && right->is(Type::Form::Forall)) {
    return unify_polymorphic(program, left, right);
  }
  if (!left->is(Type::Form::Apply) || !right->is(Type::Form::Apply)) {
    return Unified::Differ;
  }
  const Unified function = unify(program, left->function, right->function);
  return function == Unified::Yes ? unify(program, left->argument, right->argument) : function;
}

void lower_levels(Type* type, int level) {
  Types leaves;
  add_leaves(type, leaves);
  for (Type* leaf : leaves) {
    leaf->level = leaf->is(Type::Form::Unknown) ? std::min(leaf->level, level) : leaf->level;
  }
}

} // namespace picalc::haskell
