#pragma once

// Note [Strictness with imprecise exceptions]
// The classic backward analysis. A term *needs* a variable if it has no value unless that has one, and has no effect
// before it finds out. A failure needs everything. The search for needs stops at an effect that can be seen from
// outside, at `#try`, at `par` and at `at`; reading or making an array cannot be seen. See Note [Typed programs].
//
// A function's signature has the parameters and the free variables that a call needs. Those of a recursive group start
// as "everything" and shrink. An inner group starts from where it stood in the last round of the outer one, which keeps
// nested loops from taking exponential time.

#include "optimizer/signature.hpp"

#include <unordered_map>
#include <unordered_set>

namespace picalc::optimizer {

class Needs {
public:
  Needs(const Terms& terms, Ref program) : terms_(terms) { analyse(program); }

  /// Null unless the name is that of a function or a join point.
  [[nodiscard]] const Signature* signature(Name name) const;

  /// Whether the scope of a `let` needs its variable. If so, the caller must see that it is evaluated.
  [[nodiscard]] bool claim(Name name, Ref /*scope*/) const { return is_evaluated(name); }
  [[nodiscard]] bool is_evaluated(Name name) const { return evaluated_.contains(name); }

  /// The constructor that the variable is sure to have, if some `case` shows it.
  [[nodiscard]] std::optional<Constructor> product(Name name) const;
  /// The free variables of a loop, named by its first member, that may be evaluated before it starts.
  [[nodiscard]] Names needed_ahead(Name loop) const;

private:
  struct Need {
    Names variables{}; ///< In the order of their first demands.
    bool diverges = false;
    bool performs = false;    ///< What follows it must wait.
    bool may_perform = false; ///< The same, if it is an action.
    bool sparks = false;      ///< The same, if a `case` follows.

    void add(const Names& more);
    void add_flags(const Need& other);
    void then(const Need& next);
    void or_else(const Need& other);
  };
  struct Function {
    Signature signature;
    Need call{.diverges = true};
  };

  Need analyse(Ref term);
  Need analyse_call(Ref term);
  Need analyse_branches(Ref term, Ref scrutinee);
  Need analyse_operands(Ref term);
  Need analyse_thunk(const lambda::Binding& binding, Ref scope);
  Need analyse_definitions(Ref term);
  bool improve(const Callable& definition, bool is_recursive);
  void set_evaluated(Name name, bool is_evaluated);

  const Terms& terms_;
  std::unordered_map<Name, Function> functions_;
  std::unordered_set<Name> evaluated_;
  std::unordered_map<Name, Constructor> products_;
  std::unordered_map<Name, Names> ahead_;
};

} // namespace picalc::optimizer
