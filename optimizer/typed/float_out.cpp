// Full laziness, where it holds on to little. A number or an array that takes calls to make, and does not depend on the
// λ round it, is named outside that λ, so that it is made once: `\x. x % length ys` becomes
// `let n = length ys in \x. x % n`.
//
// A list that is moved is kept whole where it would have streamed. So only what an inner loop starts from is moved, and
// only out of other loops: `[f x y | x <- xs, y <- g z]` calls `g` once. That comes after fusion, which is better
// still.
//
// A variable's *level* is the number of λs round its binder. The λ of an action alone does not count.

#include "optimizer/passes.hpp"
#include "optimizer/typed/actions.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>
#include <bit>
#include <ranges>
#include <unordered_map>
#include <unordered_set>

namespace picalc::optimizer {
namespace {

constexpr std::size_t deepest_level = 62;

/// Whether the `let` defines one function, and at once calls it.
bool is_loop(Ref term) {
  const std::vector<lambda::Binding>& bindings = as<Let>(term)->groups.front().bindings;
  return is_recursive(term) && bindings.size() == 1 && is<Application>(scope_of(term)) &&
         call_of(scope_of(term)).target == bindings.front().name;
}

class OutFloater {
public:
  OutFloater(Terms& terms, bool moves_lists) : terms_(terms), moves_lists_(moves_lists) {}

  Ref run(Ref program) {
    any_subterm(program, [&](Ref term) { return note_bounded(term), false; });
    return rewrite(program).term;
  }

private:
  struct Result {
    Ref term;
    std::uint64_t levels = 0; ///< A bit for the level of each variable that it mentions.
    bool calls = false;
  };

  void note_bounded(Ref term) {
    if (product_of(terms_, term) && is<Variable>(as<Case>(term)->scrutinee)) {
      for (const Name field : binders(as<Case>(term)->arms[0].pattern)) {
        owners_.emplace(field, *name_of(as<Case>(term)->scrutinee));
      }
    }
    std::size_t position = 0;
    lambda::for_each_subterm(*term, [&](Ref operand) {
      const char kind = operand_kind(term, position++);
      const std::optional<Name> name = name_of(operand);
      if (name && is_number_kind(kind)) {
        bounded_.insert(*name);
      } else if (name && (kind == 'c' || kind == 'w') && owners_.contains(*name)) {
        bounded_.insert(owners_.at(*name));
      }
    });
  }

  [[nodiscard]] std::size_t level() const { return floated_.size(); }

  Result rewrite(Ref term) {
    if (const std::optional<Name> name = name_of(term)) {
      return {term, std::uint64_t{1} << levels_[*name]};
    }
    if (is<Abstraction>(term) && terms_.hint(as<Abstraction>(term)->parameter) != Hint::AppliedOnce) {
      return one_level_in(false, [&] { return rewrite_function(term); });
    }
    return is<Let>(term) ? rewrite_let(term) : rewrite_parts(term);
  }

  /// What floats out of the inner level is bound round the result.
  Result one_level_in(bool is_of_loop, const std::function<Result()>& inside) {
    if (level() == deepest_level) {
      return inside();
    }
    floated_.emplace_back();
    const std::size_t outer_function = std::exchange(function_level_, is_of_loop ? function_level_ : level());
    Result result = inside();
    function_level_ = outer_function;
    for (const lambda::Binding& binding : std::views::reverse(floated_.back())) {
      result.term = terms_.let(binding.name, binding.value, result.term);
    }
    result.levels &= (std::uint64_t{1} << level()) - 1;
    floated_.pop_back();
    return result;
  }

  Result rewrite_function(Ref term) {
    const Callable function = callable({}, term);
    std::ranges::for_each(function.parameters, [&](Name name) { levels_[name] = level(); });
    const Result body = rewrite(function.body);
    return {terms_.abstract(function.parameters, body.term), body.levels};
  }

  void bind_in(Ref term) {
    const auto bind = [&](Name name) { levels_[name] = level(); };
    match(
        term->form, [&](const Abstraction& form) { bind(form.parameter); },
        [&](const Case& form) {
          std::ranges::for_each(form.arms, [&](const auto& arm) { std::ranges::for_each(binders(arm.pattern), bind); });
        },
        [&](const Join& form) {
          std::ranges::for_each(form.points, [&](const auto& each) { std::ranges::for_each(each.parameters, bind); });
        },
        [](const auto& /*form*/) {});
  }

  Result rewrite_parts(Ref term) {
    bind_in(term);
    const bool was_placed = std::exchange(is_placed_, is_placed_ || is<lambda::At>(term));
    Result whole{term, 0, is<Application>(term)};
    std::size_t position = 0;
    whole.term = terms_.map(term, [&](Ref subterm) {
      Result part = rewrite(subterm);
      if (is_number_kind(operand_kind(term, position++)) && may_float(part)) {
        part = floated(terms_.fresh("x", subterm->position), part);
      }
      whole.levels |= part.levels;
      whole.calls = whole.calls || (part.calls && !lambda::is_failure(*term));
      return part.term;
    });
    is_placed_ = was_placed;
    return whole;
  }

  Result rewrite_let(Ref term) {
    const lambda::Binding first = as<Let>(term)->groups.front().bindings.front();
    if (is_recursive(term) || is<Abstraction>(first.value)) {
      return rewrite_functions(term);
    }
    const Result value = rewrite(first.value);
    const bool floats = bounded_.contains(first.name) && may_float(value);
    floats ? void(floated(first.name, value)) : void(levels_[first.name] = level());
    const Result scope = rewrite(scope_of(term));
    return floats ? scope
                  : Result{terms_.let(first.name, value.term, scope.term), value.levels | scope.levels,
                           value.calls || scope.calls};
  }

  /// What mentions the group from inside stays there. The rest goes round the `let`, so that the values stay values.
  Result rewrite_functions(Ref term) {
    lambda::Group group = as<Let>(term)->groups.front();
    const Result outside = one_level_in(is_loop(term), [&] {
      Result values{term};
      std::ranges::for_each(group.bindings, [&](const lambda::Binding& each) { levels_[each.name] = level(); });
      for (lambda::Binding& binding : group.bindings) {
        const Result value = rewrite_function(binding.value);
        binding.value = value.term;
        values.levels |= value.levels;
      }
      return values;
    });
    std::ranges::for_each(group.bindings, [&](const lambda::Binding& each) { levels_[each.name] = level(); });
    const Result scope = moves_lists_ && is_loop(term) ? rewrite_start(scope_of(term)) : rewrite(scope_of(term));
    return {in_place_of(term, outside.term, terms_.let(group, scope.term)), outside.levels | scope.levels, scope.calls};
  }

  /// The call that starts a loop.
  Result rewrite_start(Ref term) {
    if (!is<Application>(term)) {
      return rewrite(term);
    }
    Result whole{term, 0, true};
    whole.term = terms_.map(term, [&](Ref subterm) {
      const bool is_argument = subterm == as<Application>(term)->argument;
      Result part = is_argument ? rewrite(subterm) : rewrite_start(subterm);
      const Result held{part.term, part.levels | (std::uint64_t{1} << function_level_), part.calls};
      if (is_argument && may_float(held)) {
        part = floated(terms_.fresh("list", subterm->position), held);
      }
      whole.levels |= part.levels;
      return part.term;
    });
    return whole;
  }

  /// The lets of `lets` down to `end`, round `body`.
  Ref in_place_of(Ref end, Ref lets, Ref body) {
    return lets == end ? body : terms_.let(as<Let>(lets)->groups.front(), in_place_of(end, scope_of(lets), body));
  }

  static std::size_t level_of(const Result& result) { return std::bit_width(result.levels | 1U) - 1; }

  [[nodiscard]] bool may_float(const Result& result) const {
    return result.calls && !is_placed_ && level_of(result) < level() && !is_value(result.term) &&
           is_quiet(terms_, result.term);
  }

  Result floated(Name name, const Result& value) {
    floated_[levels_[name] = level_of(value)].push_back({name, value.term});
    return {terms_.variable(name), value.levels};
  }

  Terms& terms_;
  bool moves_lists_;
  std::size_t function_level_ = 0;        ///< Of the innermost λ that is not a loop's.
  std::unordered_map<Name, Name> owners_; ///< Of the fields of products.
  std::unordered_set<Name> bounded_;      ///< Numbers and arrays.
  bool is_placed_ = false;                ///< In an `at`, whose work stays on its node.
  std::unordered_map<Name, std::size_t> levels_;
  std::vector<std::vector<lambda::Binding>> floated_; ///< For each enclosing λ, what goes just outside it.
};

} // namespace

Ref float_out(Workshop& shop, Ref term) { return OutFloater(shop.terms, false).run(term); }

Ref float_lists_out(Workshop& shop, Ref term) { return OutFloater(shop.terms, true).run(term); }

} // namespace picalc::optimizer
