#include "haskell/types/kinds.hpp"

#include "haskell/types/unify.hpp"

namespace picalc::haskell {
namespace {

/// Kinds are Types, so that they can be unified. That of a constraint is `*` too.
class KindChecker {
public:
  explicit KindChecker(Program& program)
      : program_(program), star_(program.make_type_name(TypeName::Sort::Data, "*", {}, nullptr)->type) {}

  void check(Type* type, Type* expected, Position position) {
    if (type->is(Type::Form::Forall)) {
      for (Type* constraint : type->context) {
        check(constraint, star_, position);
      }
      check(type->body, expected, position);
      return;
    }
    const auto [head, arguments] = spine_of(type);
    Type* const whole = head->is(Type::Form::Named) ? kind_of(*head->name) : kind_of_variable(head);
    Type* kind = whole;
    for (Type* argument : arguments) {
      Type* parameter = program_.unknown(0);
      Type* result = program_.unknown(0);
      if (unify(program_, kind, program_.function(parameter, result)) != Unified::Yes) {
        program_.refuse(position, "`{}` has too many arguments in `{}`: its kind is `{}`", TypePrinter()(head),
                        TypePrinter()(type), TypePrinter()(whole));
      }
      check(argument, parameter, position);
      kind = result;
    }
    if (unify(program_, expected, kind) != Unified::Yes) {
      program_.refuse(position, "kind mismatch: the expected kind is `{}`, but `{}` has the kind `{}`{}",
                      TypePrinter()(expected), TypePrinter()(type), TypePrinter()(kind),
                      solved(expected) == star_ ? "; is an argument missing?" : "");
    }
  }

  void check(const Module::Written& written) { check(written.type, star_, written.position); }

  void check(const TypeName& name) {
    if (name.sort == TypeName::Sort::Synonym) {
      check(name.expansion, program_.unknown(0), name.position);
    } else {
      kind_of(name);
    }
  }

private:
  Type* kind_of_variable(const Type* variable) {
    Type*& kind = variables_[variable];
    return kind = kind != nullptr ? kind : program_.unknown(0);
  }

  /// Inferred when it is first needed. Inside its own declaration it is monomorphic.
  Type* kind_of(const TypeName& name) {
    if (const auto [entry, is_new] = names_.try_emplace(&name); !is_new) {
      return entry->second.is_done ? instantiate(entry->second.kind) : entry->second.kind;
    }
    Type* kind = star_;
    for (auto parameter = name.parameters.rbegin(); parameter != name.parameters.rend(); ++parameter) {
      kind = program_.function(&name == program_.arrow ? star_ : kind_of_variable(*parameter), kind);
    }
    names_[&name].kind = kind;
    for (const Value* member : name.members) {
      check(member->type, star_, member->position);
    }
    for (Type* superclass : name.superclasses) {
      check(superclass, star_, name.position);
    }
    names_[&name].is_done = true;
    return instantiate(kind);
  }

  Type* instantiate(Type* kind) {
    Types open;
    add_leaves(kind, open);
    Substitution copies;
    for (Type* leaf : open) {
      copies.emplace_back(leaf, program_.unknown(0));
    }
    return program_.substitute(copies, kind);
  }

  struct Entry {
    Type* kind = nullptr;
    bool is_done = false;
  };

  Program& program_;
  Type* star_;
  std::unordered_map<const Type*, Type*> variables_;
  std::unordered_map<const TypeName*, Entry> names_;
};

} // namespace

void check_kinds(Program& program, const Module& module) {
  KindChecker checker(program);
  for (const TypeName* name : module.type_names) {
    checker.check(*name);
  }
  for (const Module::Written& written : module.written) {
    checker.check(written);
  }
}

} // namespace picalc::haskell
