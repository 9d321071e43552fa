#pragma once

// Note [Strictness keeps the order of failures]
// A variable may be evaluated ahead of a term if every path through the term demands it, and all that those paths do
// first can change places with it (Note [Effects] in effects.hpp). So `f x y = x + y` is strict in x and then y
// whatever they are; in `f x y = g x + y`, y is strict only if `g x` cannot fail where y can, or the other way round.
//
// A function's *signature* lists the parameters that its caller may evaluate, in the order to do it. Signatures start
// as "all" and shrink until they justify each other. That takes one liberty: an accumulator that would fail, in a loop
// that never ends, reports its failure where the chain of thunks would have exhausted the heap.

#include "optimizer/effects.hpp"
#include "optimizer/signature.hpp"

#include <unordered_set>

namespace picalc::optimizer {

class Demands {
public:
  explicit Demands(Ref program);

  /// Null unless the name is that of a function or a join point.
  [[nodiscard]] const Signature* signature(Name name) const;

  /// Whether `name` may be evaluated ahead of `scope`. If so, the caller must see that it is.
  bool claim(Name name, Ref scope);
  [[nodiscard]] bool is_evaluated(Name name) const { return evaluated_.contains(name); }

private:
  struct Function {
    Callable definition;
    Signature signature;
    std::size_t group_start = 0; ///< The binders from here to the end are inside its recursive group.
    std::size_t group_end = 0;
    bool is_given_up = false;
  };
  class Search;

  void survey(Ref term);
  void survey_definitions(Ref term);
  void number(Name name) { order_.emplace(name, order_.size() + 1); }
  [[nodiscard]] std::size_t order_of(Name name) const;
  bool improve(Function& function);
  void adopt(Function& function, std::vector<std::size_t> strict);

  Effects effects_;
  std::unordered_map<Name, std::size_t>
      order_; ///< Of binders. What is bound earlier cannot mention what is bound later.
  std::unordered_map<Name, Function> functions_;
  Names function_names_;
  std::unordered_map<Name, Ref> thunks_;
  std::unordered_set<Name> evaluated_;
};

} // namespace picalc::optimizer
