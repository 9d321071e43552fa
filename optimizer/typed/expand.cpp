// η-expansion. A function that returns a function takes the next argument at once, whoever calls it, in two cases:
//
// - It does next to nothing before it returns, so a partial application has no work to share. Calls within its
//   recursive group are assumed to become partial applications too, until that is refuted.
// - It returns an action. Work may be repeated then, if the action is run twice, but hardly any is: GHC's "state hack".
//
// A thunk is expanded only if it does no work at all. With types, one exit that is a λ shows that all are functions.

#include "optimizer/passes.hpp"
#include "optimizer/typed/actions.hpp"

#include <algorithm>
#include <unordered_map>

namespace picalc::optimizer {
namespace {

class Expander {
public:
  explicit Expander(Terms& terms) : terms_(terms) {}

  Ref rewrite(Ref term) {
    if (is<Let>(term)) {
      return rewrite_let(term);
    }
    if (!is<Abstraction>(term)) {
      return terms_.map(term, [&](Ref subterm) { return rewrite(subterm); });
    }
    Callable function = callable({}, term);
    function.body = rewrite(function.body);
    Candidate candidate{function};
    inspect(function.body, candidate);
    return candidate.is_expanded() ? expanded(candidate) : terms_.abstract(function.parameters, function.body);
  }

private:
  struct Candidate {
    Callable function;
    std::optional<Name> next{}; ///< A parameter like the one that it would gain.
    bool is_action = false;
    bool does_work = false;
    Names callees{}; ///< The members of its group that it tail-calls.
    Names assumed{}; ///< Those whose calls count as no work.

    [[nodiscard]] bool is_expanded() const {
      return next && (!does_work || (is_action && !function.parameters.empty()));
    }
  };
  using Group = std::unordered_map<Name, Candidate>;

  Ref rewrite_let(Ref term) {
    lambda::Group group = as<Let>(term)->groups.front();
    for (const lambda::Binding& binding : group.bindings) {
      parameters_[binding.name] = callable(binding.name, binding.value).parameters;
    }
    Group members;
    for (const lambda::Binding& binding : group.bindings) {
      Callable function = callable(binding.name, binding.value);
      function.body = rewrite(function.body);
      members.emplace(binding.name, Candidate{function});
    }
    decide(group, members);
    for (lambda::Binding& binding : group.bindings) {
      const Candidate& member = members.at(binding.name);
      binding.value =
          member.is_expanded() ? expanded(member) : terms_.abstract(member.function.parameters, member.function.body);
      parameters_[binding.name] = callable(binding.name, binding.value).parameters;
    }
    return terms_.let(std::move(group), rewrite(scope_of(term)));
  }

  void decide(const lambda::Group& group, Group& members) {
    group_ = &members;
    for (const lambda::Binding& binding : group.bindings) {
      Candidate& member = members.at(binding.name);
      member.does_work = member.function.parameters.empty() &&
                         (terms_.hint(binding.name) == Hint::NoInline || is<Variable>(binding.value));
      inspect(member.function.body, member);
    }
    group_ = nullptr;
    for (const auto step : {learn_from_callees, check_assumptions}) {
      for (bool has_changed = group.recursive; std::exchange(has_changed, false);) {
        for (const lambda::Binding& binding : group.bindings) {
          has_changed = step(members.at(binding.name), members) || has_changed;
        }
      }
    }
  }

  static bool learn_from_callees(Candidate& member, const Group& members) {
    const auto better = std::ranges::find_if(member.callees, [&](Name name) {
      const Candidate& callee = members.at(name);
      return (callee.next && !member.next) || (callee.is_action && !member.is_action);
    });
    if (better != member.callees.end()) {
      member.next = members.at(*better).next;
      member.is_action = members.at(*better).is_action;
    }
    return better != member.callees.end();
  }

  static bool check_assumptions(Candidate& member, const Group& members) {
    const bool holds = std::ranges::all_of(member.assumed, [&](Name name) { return members.at(name).is_expanded(); });
    return !holds && !std::exchange(member.does_work, true);
  }

  Ref expanded(const Candidate& candidate) {
    Names parameters = candidate.function.parameters;
    const Ref next = terms_.variable(parameters.emplace_back(terms_.fresh_like(*candidate.next)));
    const Ref body = candidate.function.body;
    return terms_.abstract(parameters, terms_.apply(body, {next}, body->position));
  }

  void inspect(Ref term, Candidate& candidate) {
    const Refs tails = tails_of(term);
    if (tails.empty()) {
      inspect_exit(term, candidate);
      return;
    }
    candidate.does_work = candidate.does_work || !is_cheap_step(term, candidate);
    for (const Ref tail : tails) {
      inspect(tail, candidate);
    }
  }

  void inspect_exit(Ref exit, Candidate& candidate) {
    const Call call = call_of(exit);
    if (const std::optional<Name> next = next_parameter(call); next && !candidate.is_action) {
      candidate.next = next;
      candidate.is_action = terms_.hint(*next) == Hint::AppliedOnce;
    } else if (is_group_call(call)) {
      candidate.callees.push_back(*call.target);
    }
    candidate.does_work = candidate.does_work || !(lambda::is_failure(*exit) || is_cheap(exit, candidate));
  }

  [[nodiscard]] std::optional<Name> next_parameter(const Call& call) const {
    if (is<Abstraction>(call.head) && call.arguments.empty()) {
      return as<Abstraction>(call.head)->parameter;
    }
    const auto found = call.target ? parameters_.find(*call.target) : parameters_.end();
    const bool is_partial = found != parameters_.end() && call.arguments.size() < found->second.size();
    return is_partial ? std::optional(found->second[call.arguments.size()]) : std::nullopt;
  }

  [[nodiscard]] bool is_group_call(const Call& call) const {
    return group_ != nullptr && call.target && group_->contains(*call.target) &&
           parameters_.at(*call.target).size() == call.arguments.size();
  }

  /// What a term that has tails does before them. A thunk must not lose a failure that `seq` would find.
  bool is_cheap_step(Ref term, Candidate& candidate) {
    const bool may_evaluate = !candidate.function.parameters.empty();
    return match(
        term->form,
        [&](const Let& form) {
          return std::ranges::all_of(form.groups.front().bindings,
                                     [&](const lambda::Binding& each) { return is_cheap(each.value, candidate); });
        },
        [&](const Case& form) { return may_evaluate && is_cheap_arithmetic(form.scrutinee); },
        [&](const If& form) { return may_evaluate && is_cheap_arithmetic(form.condition); },
        [&](const Join& form) { return !form.recursive; }, [](const auto& /*form*/) { return false; });
  }

  /// Whether it costs little to make the term afresh, each time that it is needed.
  bool is_cheap(Ref term, Candidate& candidate) {
    const auto are_cheap = [&](const Refs& parts) {
      return std::ranges::all_of(parts, [&](Ref part) { return is_cheap(part, candidate); });
    };
    if (is<Abstraction>(term) || is_cheap_arithmetic(term)) {
      return true;
    }
    if (is<Let>(term)) {
      return is_cheap_step(term, candidate) && is_cheap(scope_of(term), candidate);
    }
    const Call call = call_of(term);
    if (is_group_call(call)) {
      candidate.assumed.push_back(*call.target);
    }
    return is<Construct>(term)
               ? are_cheap(as<Construct>(term)->fields)
               : (is<Jump>(term) || is_group_call(call) || next_parameter(call)) && are_cheap(call.arguments);
  }

  Terms& terms_;
  std::unordered_map<Name, Names> parameters_;
  const Group* group_ = nullptr; ///< While it is being inspected.
};

} // namespace

Ref expand_functions(Workshop& shop, Ref term) { return Expander(shop.terms).rewrite(term); }

} // namespace picalc::optimizer
