#pragma once

// Type inference: Hindley–Milner with classes, in which the expected type is passed inwards. That places errors well,
// and lets an argument be polymorphic where a signature says so. See Note [Types] and Note [Constraints].

#include "haskell/types/solver.hpp"

namespace picalc::haskell {

class Checker {
public:
  explicit Checker(Program& program) : program_(program), solver_(program) {}

  // The bindings must be resolved.
  void check(kernel::Block& block);
  void check_against_signature(kernel::Binding& binding);

  /// Settles what is still wanted.
  void finish(const Module& module) { solver_.finish(std::exchange(wanted_, {}), module); }

private:
  using Expr = kernel::Expression;

  /// The level and the givens return to what they were when it ends.
  class Region {
  public:
    explicit Region(Checker& checker) : checker_(checker), level_(checker.level_), givens_(checker.givens_) {}
    Region(const Region&) = delete;
    Region& operator=(const Region&) = delete;
    ~Region() {
      checker_.level_ = level_;
      checker_.givens_ = givens_;
    }

  private:
    Checker& checker_;
    int level_;
    const Given* givens_;
  };

  Type* fresh() { return program_.unknown(level_); }
  Type* core(const std::string& name) { return program_.core_type(name).type; }

  // expressions.cpp
  void check(Expr& expression, Type* expected);
  void check_polymorphic(Expr& expression, Type* expected);
  void check_call(Expr& function, const kernel::Expressions& arguments, Type* expected, Position position);
  Type* instantiate(Expr::Use& use, Position position);
  Evidence* want(Type* constraint, Position position, std::string_view cause);
  /// The parameter and the result, if the type is or can become a function.
  std::optional<std::pair<Type*, Type*>> as_function(Type* type);
  void expect(Type* expected, Type* actual, Position position);
  /// Enters a level in which the variables are rigid and the context is given.
  void assume(const Types& variables, const Types& context, Evidences& parameters);
  Substitution rigid_copies(const Types& variables);

  // matches.cpp
  void check_lambda(kernel::Match& match, Type* expected, Position position);
  void check(kernel::Match& match, Type* result);
  void check(kernel::Statements& statements, bool draws_from_lists);
  void check(kernel::Pattern& pattern, Type* expected);
  void check_constructor(kernel::Pattern::Construct& form, Type* expected, Position position);

  // bindings.cpp
  void infer(const std::vector<kernel::Binding*>& group);
  Types generalisable(const std::vector<kernel::Binding*>& group, const Wanteds& wanted);
  void generalise(const std::vector<kernel::Binding*>& group, const Wanteds& wanted);

  Program& program_;
  Solver solver_;
  int level_ = 0;
  const Given* givens_ = nullptr;
  Wanteds wanted_;
  /// For each binding whose type is being inferred, its uses so far. They will pass on its own dictionaries.
  std::unordered_map<const kernel::Binding*, std::vector<Expr::Use*>> recursive_uses_;
};

} // namespace picalc::haskell
