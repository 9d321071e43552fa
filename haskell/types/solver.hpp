#pragma once

// Note [Constraints]
// Each use of something overloaded wants some constraints. A Wanted remembers what was given where it arose, so it can
// be passed outwards for as long as it is not settled: to a binding that generalises over it, or to the top of its
// module, where defaulting has the last word.

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// What contexts and patterns give at a place, with their superclasses, innermost first.
struct Given {
  Type* constraint;
  Evidence* evidence;
  const Given* outer;
};

struct Wanted {
  Type* constraint;
  Evidence* evidence;
  const Given* givens;
  Position position;
  std::string_view cause; ///< The name that was used; empty for a literal.
};
using Wanteds = std::vector<Wanted>;

class Solver {
public:
  explicit Solver(Program& program) : program_(program) {}

  /// Adds a Parameter for each constraint to `parameters`.
  const Given* give(const Types& context, Evidences& parameters, const Given* outer);

  /// Fills in the evidence that givens and instances provide. Returns the constraints that are left.
  Wanteds simplify(const Wanteds& wanted);

  /// The same, with defaulting (section 4.3.4 of the Report). Refuses any that is left.
  void finish(const Wanteds& wanted, const Module& module);

  /// Without those that are repeated, or are superclasses of others.
  Types minimal(const Types& context);

  [[noreturn]] void refuse(const Wanted& wanted) const;

private:
  /// An instance whose context is being solved. See Note [Knots].
  struct Search {
    const Instance* instance;
    Type* constraint;
    Evidences repeats;
  };

  const Given* give(Type* constraint, Evidence* evidence, const Given* outer);
  void simplify(const Wanted& wanted, Wanteds& left);
  void apply_instance(Instance& instance, const Wanted& wanted, Wanteds& left);
  Instance* choose_instance(const Wanted& wanted);
  Instance* typeable_instance(TypeName& of_class, Type* type);
  void apply_default(Type* unknown, const std::vector<const Wanted*>& wanted, const Module& module);
  bool is_numeric(const TypeName& of_class) const;

  Program& program_;
  std::vector<Search> searches_;
};

} // namespace picalc::haskell
