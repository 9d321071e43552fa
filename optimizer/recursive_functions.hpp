#pragma once

// What the passes that make copies of recursive functions share.

#include "optimizer/terms.hpp"

#include <unordered_map>

namespace picalc::optimizer {

/// The term with `rewrite` of each call or jump whose head is a name, innermost first. A variable alone is such a call.
template <typename Rewrite> Ref map_calls(Terms& terms, Ref term, Rewrite&& rewrite) {
  Call call = call_of(term);
  if (!call.target) {
    return terms.map(term, [&](Ref subterm) { return map_calls(terms, subterm, rewrite); });
  }
  for (Ref& argument : call.arguments) {
    argument = map_calls(terms, argument, rewrite);
  }
  return rewrite(std::move(call));
}

/// Calls `visit` with each of those.
template <typename Visit> void for_each_call(Ref term, Visit&& visit) {
  const Call call = call_of(term);
  if (!call.target) {
    lambda::for_each_subterm(*term, [&](Ref subterm) { for_each_call(subterm, visit); });
    return;
  }
  visit(call);
  for (const Ref argument : call.arguments) {
    for_each_call(argument, visit);
  }
}

/// Rewrites a program's calls, knowing the functions in scope that call only themselves and are small enough to copy.
class RecursiveFunctions {
public:
  explicit RecursiveFunctions(Workshop& shop) : shop_(shop), terms_(shop.terms) {}
  RecursiveFunctions(const RecursiveFunctions&) = delete;
  RecursiveFunctions& operator=(const RecursiveFunctions&) = delete;
  virtual ~RecursiveFunctions() = default;

  Ref rewrite(Ref term);

protected:
  static constexpr std::size_t largest_copied = 300;

  virtual Ref rewrite_call(Call call) = 0;
  /// Nothing means to rewrite its parts.
  virtual std::optional<Ref> rewrite_case(Ref /*term*/) { return std::nullopt; }
  Ref rewrite_arguments(Call call);

  /// Null unless the call is to such a function, with all its arguments, from outside it.
  [[nodiscard]] const Callable* callee_of(const Call& call) const;
  [[nodiscard]] bool is_function(Ref term) const;
  void declare(const Callable& function);
  /// The function with fresh binders. Its recursive calls still name the original.
  Callable copy_of(const Callable& function);

  Workshop& shop_;
  Terms& terms_;

private:
  std::unordered_map<Name, std::optional<Callable>> functions_;
};

} // namespace picalc::optimizer
