// Constructed results with types. The encoding returns fields in registers if all the exits of some functions that
// tail-call each other build one constructor, and all their other calls take it apart. Where some call does, this pass
// makes the rest so: `e` becomes `case e of { Pair a b -> Pair a b }` at a call, and at an exit that is a variable. A
// function that tail-calls anything else is left alone, so that no loop comes to need stack.

#include "optimizer/passes.hpp"
#include "optimizer/typed/assumptions.hpp"
#include "picalc/components.hpp"

#include <algorithm>

namespace picalc::optimizer {
namespace {

class ResultUnboxer {
public:
  explicit ResultUnboxer(Terms& terms) : terms_(terms) {}

  Ref run(Ref program) {
    any_subterm(program, [&](Ref term) { return note(term), false; });
    choose_families();
    return rewrite(program, false);
  }

private:
  struct Function {
    std::size_t number;
    std::size_t arity;
    std::optional<Constructor> constructor{};
    bool returns_variable = false;
    Names callees{};
    bool is_taken_apart = false;
    bool is_unboxed = false;
  };

  Function* callee_of(Ref term) {
    const Call call = call_of(term);
    const auto found = call.target ? functions_.find(*call.target) : functions_.end();
    return found != functions_.end() && found->second.arity == call.arguments.size() ? &found->second : nullptr;
  }

  /// The function whose result the `case` takes apart in its first arm.
  Function* opened_by(Ref term) {
    const auto* form = as<Case>(term);
    Function* callee = form != nullptr && !form->arms.empty() ? callee_of(form->scrutinee) : nullptr;
    const auto* pattern = callee != nullptr ? std::get_if<ConstructorPattern>(&form->arms[0].pattern) : nullptr;
    return pattern != nullptr && pattern->constructor == callee->constructor ? callee : nullptr;
  }

  void note(Ref term) {
    if (Function* callee = opened_by(term)) {
      callee->is_taken_apart = true;
    }
    std::vector<Callable> group;
    for (const lambda::Binding& binding :
         is<Let>(term) ? as<Let>(term)->groups.front().bindings : std::vector<lambda::Binding>()) {
      if (is<Abstraction>(binding.value)) {
        group.push_back(callable(binding.name, binding.value));
        functions_.emplace(binding.name, Function{names_.size(), group.back().parameters.size()});
        names_.push_back(binding.name);
      }
    }
    for (const Callable& each : group) {
      for_each_exit(each.body, [&](Ref exit) { note_exit(each.name, exit); });
    }
  }

  void note_exit(Name name, Ref exit) {
    Function& function = functions_.at(name);
    if (is<Construct>(exit) && !is_atom(exit)) {
      builds(name, as<Construct>(exit)->constructor);
    } else if (const Function* callee = callee_of(exit)) {
      function.callees.push_back(names_[callee->number]);
      constructs_.require(name, names_[callee->number]);
      callee->constructor ? builds(name, *callee->constructor) : void();
    } else if (is<Variable>(exit)) {
      function.returns_variable = true;
    } else if (!lambda::is_failure(*exit) && !is<Jump>(exit)) {
      constructs_.refute(name);
    }
  }

  void builds(Name name, Constructor constructor) {
    if (std::exchange(functions_.at(name).constructor, constructor).value_or(constructor) != constructor) {
      constructs_.refute(name);
    }
  }

  void check(Name name) {
    const Function& function = functions_.at(name);
    const auto agrees = [&](Name callee) { return functions_.at(callee).constructor == function.constructor; };
    if (!function.constructor || !std::ranges::all_of(function.callees, agrees) ||
        (function.returns_variable && terms_.info_of(*function.constructor).count_of_type != 1)) {
      constructs_.refute(name);
    }
  }

  void choose_families() {
    std::ranges::for_each(names_, [&](Name name) { check(name); });
    std::vector<std::vector<std::size_t>> relatives(names_.size());
    for (std::size_t caller = 0; caller < names_.size(); ++caller) {
      for (const Name callee : constructs_.holds(names_[caller]) ? functions_.at(names_[caller]).callees : Names()) {
        relatives[caller].push_back(functions_.at(callee).number);
        relatives[functions_.at(callee).number].push_back(caller);
      }
    }
    for (const std::vector<std::size_t>& family : strong_components(relatives)) {
      const bool gains =
          std::ranges::any_of(family, [&](std::size_t member) { return functions_.at(names_[member]).is_taken_apart; });
      for (const std::size_t member : family) {
        functions_.at(names_[member]).is_unboxed = gains && constructs_.holds(names_[member]);
      }
    }
  }

  Ref rebuilt(Ref term, Constructor constructor) {
    const Names fields = terms_.fresh_like(Names(terms_.arity_of(constructor), terms_.fresh("x", term->position)));
    const Ref again = terms_.make(Construct{constructor, terms_.variables(fields)}, term->position);
    return terms_.make(Case{term, {{ConstructorPattern{constructor, fields}, again}}}, term->position);
  }

  /// A call that `is_ready` has a context that takes fields.
  Ref rewrite(Ref term, bool is_ready) {
    if (Call call = call_of(term); call.target) {
      return rewrite_call(std::move(call), is_ready);
    }
    if (is<Let>(term)) {
      return rewrite_let(term, is_ready);
    }
    const bool has_tails = is<Case>(term) || is<If>(term) || is<lambda::Par>(term) || is<Join>(term);
    bool is_first = !is<Join>(term);
    return terms_.map(term, [&](Ref part) {
      return rewrite(part, std::exchange(is_first, false) ? opened_by(term) != nullptr : has_tails && is_ready);
    });
  }

  Ref rewrite_let(Ref term, bool is_ready) {
    lambda::Group group = as<Let>(term)->groups.front();
    for (lambda::Binding& binding : group.bindings) {
      const Callable each = callable(binding.name, binding.value);
      const Function* function = each.parameters.empty() ? nullptr : &functions_.at(binding.name);
      const bool is_unboxed = function != nullptr && function->is_unboxed;
      Ref body = rewrite(each.body, is_unboxed);
      if (is_unboxed && function->returns_variable) {
        body = terms_.map_exits(
            body, [&](Ref exit) { return is<Variable>(exit) ? rebuilt(exit, *function->constructor) : exit; });
      }
      binding.value = terms_.abstract(each.parameters, body);
    }
    return terms_.let(std::move(group), rewrite(scope_of(term), is_ready));
  }

  Ref rewrite_call(Call call, bool is_ready) {
    std::ranges::transform(call.arguments, call.arguments.begin(), [&](Ref each) { return rewrite(each, false); });
    const auto found = functions_.find(*call.target);
    if (is_ready || found == functions_.end() || !found->second.is_unboxed) {
      return terms_.rebuild(call);
    }
    return terms_.saturate(call, found->second.arity, [&](const Call& whole) {
      return rebuilt(terms_.rebuild(whole), *found->second.constructor);
    });
  }

  Terms& terms_;
  std::unordered_map<Name, Function> functions_;
  Names names_;
  Assumptions constructs_;
};

} // namespace

Ref unbox_results(Workshop& shop, Ref term) { return ResultUnboxer(shop.terms).run(term); }

} // namespace picalc::optimizer
