// Arity raising. A function that returns a function, and is always given the next argument too, takes it at once:
// `f n = if … then \s. a else \s. b` becomes `f n s = if … then a else b`. No partial application exists, so none loses
// its sharing. Whether the recursive calls have enough arguments shows only afterwards, so the pass tries it and looks.

#include "optimizer/passes.hpp"

#include <algorithm>
#include <unordered_map>

namespace picalc::optimizer {
namespace {

constexpr std::size_t largest_raised = 1000;

class ArityRaiser {
public:
  explicit ArityRaiser(Workshop& shop) : shop_(shop), terms_(shop.terms) {}

  /// The scope goes first, so that a caller has been raised by the time that its callees are looked at.
  Ref rewrite(Ref term) {
    std::vector<Callable> group = is<Let>(term) ? callables_of(term) : std::vector<Callable>();
    if (group.empty()) {
      return rewrite_subterms(term);
    }
    const Ref scope = rewrite(scope_of(term));
    if (std::ranges::all_of(
            group, [&](const Callable& each) { return is_oversupplied(each) && returns_functions(each, group); })) {
      group = try_raising(group).value_or(group);
    }
    for (Callable& each : group) {
      each.body = rewrite(each.body);
    }
    return terms_.define(term, is_recursive(term), group, scope);
  }

private:
  Ref rewrite_subterms(Ref term) {
    Call call = call_of(term);
    if (!call.target) {
      return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    }
    std::size_t& fewest = fewest_arguments_.try_emplace(*call.target, SIZE_MAX).first->second;
    fewest = std::min(fewest, call.arguments.size());
    std::ranges::transform(call.arguments, call.arguments.begin(), [&](Ref argument) { return rewrite(argument); });
    return terms_.rebuild(call);
  }

  [[nodiscard]] bool is_oversupplied(const Callable& function) const {
    const auto found = fewest_arguments_.find(function.name);
    return found == fewest_arguments_.end() || found->second > function.parameters.size();
  }

  /// Otherwise, without types, the call might fail, and the failure must name the caller's place.
  [[nodiscard]] bool returns_functions(const Callable& function, const std::vector<Callable>& group) const {
    bool only_functions = size_of(function.body, largest_raised) <= largest_raised;
    for_each_exit(function.body, [&](Ref exit) {
      const Call call = call_of(exit);
      const auto callee = std::ranges::find(group, call.target, &Callable::name);
      only_functions =
          only_functions && (shop_.is_typed || is<Abstraction>(exit) || lambda::is_failure(*exit) || is<Jump>(exit) ||
                             (callee != group.end() && callee->parameters.size() == call.arguments.size()));
    });
    return only_functions;
  }

  static bool has_short_call(Ref term, const std::vector<Callable>& group) {
    const Call call = call_of(term);
    const auto callee = std::ranges::find(group, call.target, &Callable::name);
    bool found = callee != group.end() && call.arguments.size() < callee->parameters.size();
    const auto look = [&](Ref subterm) { found = found || has_short_call(subterm, group); };
    call.target ? void(std::ranges::for_each(call.arguments, look)) : lambda::for_each_subterm(*term, look);
    return found;
  }

  std::optional<std::vector<Callable>> try_raising(std::vector<Callable> group) {
    for (Callable& each : group) {
      const Name extra = each.parameters.emplace_back(terms_.fresh("y", each.body->position));
      const Ref applied = terms_.apply(each.body, {terms_.variable(extra)}, each.body->position);
      each.body = simplify(shop_, simplify(shop_, terms_.clone(applied)));
    }
    const bool fails =
        std::ranges::any_of(group, [&](const Callable& each) { return has_short_call(each.body, group); });
    return fails ? std::nullopt : std::optional(group);
  }

  Workshop& shop_;
  Terms& terms_;
  std::unordered_map<Name, std::size_t> fewest_arguments_; ///< In the part of the program that has been rewritten.
};

} // namespace

Ref raise_arities(Workshop& shop, Ref term) { return ArityRaiser(shop).rewrite(term); }

} // namespace picalc::optimizer
