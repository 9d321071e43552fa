#include "optimizer/demands.hpp"

#include <algorithm>
#include <numeric>
#include <span>

namespace picalc::optimizer {
namespace {

/// A search gives up after this many nodes, which keeps the analysis linear.
constexpr std::size_t longest_search = 600;
constexpr std::size_t most_strict_parameters = 24;
constexpr int patient_rounds = 12;

} // namespace

/// Follows the order of evaluation, looking for the first demand of one variable.
class Demands::Search {
public:
  Search(const Demands& demands, Name wanted)
      : demands_(demands), effects_(demands.effects_), wanted_(wanted), own_(effects_.of(wanted)),
        order_(demands.order_of(wanted)) {}

  bool finds(Ref term) { return follow(term) == Outcome::Found; }

private:
  enum class Outcome : std::uint8_t {
    Found,  ///< On every path.
    Passed, ///< Not on every path, but nothing on the way is an obstacle.
    Blocked,
  };

  [[nodiscard]] Outcome pass(Effect effect) const {
    const bool commutes = std::min(own_, effect) <= Effect::None || std::max(own_, effect) == Effect::Divergence;
    return commutes ? Outcome::Passed : Outcome::Blocked;
  }

  Outcome follow(Ref term) {
    if (++steps_ > longest_search || is<lambda::Par>(term) || is<lambda::At>(term) || is_enclosure(term)) {
      return Outcome::Blocked;
    }
    if (is_value(term)) {
      return Outcome::Passed;
    }
    if (is<Let>(term) || is<Join>(term)) {
      return follow(scope_of(term));
    }
    if (is<Error>(term)) {
      return own_ <= Effect::None ? Outcome::Found : Outcome::Blocked;
    }
    if (is<Variable>(term)) {
      return follow_variable(term);
    }
    return is<Application>(term) || is<Jump>(term) ? follow_call(term) : follow_operation(term);
  }

  Outcome follow_variable(Ref term) {
    const Name name = *name_of(term);
    if (name == wanted_) {
      return Outcome::Found;
    }
    if (demands_.is_evaluated(name)) {
      return Outcome::Passed;
    }
    const auto thunk = demands_.thunks_.find(name);
    const bool may_mention = thunk != demands_.thunks_.end() && demands_.order_of(name) > order_;
    const Outcome inside = may_mention ? follow(thunk->second) : Outcome::Blocked;
    return inside == Outcome::Blocked ? pass(effects_.of(term)) : inside;
  }

  /// Operands in turn, then the operation itself, then any of its branches.
  Outcome follow_operation(Ref term) {
    const Refs branches = tails_of(term);
    Refs operands;
    lambda::for_each_subterm(*term, [&](Ref subterm) { operands.push_back(subterm); });
    operands.resize(operands.size() - branches.size());
    Outcome outcome = Outcome::Passed;
    for (auto operand = operands.begin(); operand != operands.end() && outcome == Outcome::Passed; ++operand) {
      outcome = follow(*operand);
    }
    outcome = outcome == Outcome::Passed ? pass(effects_.of_step(term)) : outcome;
    if (outcome != Outcome::Passed || branches.empty()) {
      return outcome;
    }
    outcome = Outcome::Found;
    for (auto branch = branches.begin(); branch != branches.end() && outcome != Outcome::Blocked; ++branch) {
      outcome = std::max(outcome, follow(*branch));
    }
    return outcome;
  }

  Outcome follow_call(Ref term) {
    const Call call = call_of(term);
    const auto found = call.target ? demands_.functions_.find(*call.target) : demands_.functions_.end();
    if (found == demands_.functions_.end()) {
      const Outcome head = follow(call.head);
      return head == Outcome::Passed ? pass(effects_.of(term)) : head;
    }
    const Function& callee = found->second;
    if (call.arguments.size() < callee.signature.arity) {
      return Outcome::Passed;
    }
    for (const std::size_t position : callee.signature.strict) {
      // A loop that only hands the variable on may never end, and builds no chain.
      const bool hands_on =
          name_of(call.arguments[position]) == wanted_ && order_ >= callee.group_start && order_ < callee.group_end;
      const Outcome outcome = hands_on && own_ == Effect::Failure ? Outcome::Blocked : follow(call.arguments[position]);
      if (outcome != Outcome::Passed) {
        return outcome;
      }
    }
    return demands_.order_of(callee.definition.name) > order_ && is_demanded_inside(callee.definition)
               ? Outcome::Found
               : pass(effects_.of(term));
  }

  /// A recursive call either gets there too, or never ends.
  bool is_demanded_inside(const Callable& callee) {
    if (std::ranges::count(entered_, callee.name) > 0) {
      return pass(Effect::Divergence) == Outcome::Passed;
    }
    entered_.push_back(callee.name);
    const bool found = finds(callee.body);
    entered_.pop_back();
    return found;
  }

  const Demands& demands_;
  const Effects& effects_;
  Name wanted_;
  Effect own_;
  std::size_t order_;
  std::size_t steps_ = 0;
  Names entered_;
};

Demands::Demands(Ref program) : effects_(program) {
  survey(program);
  bool has_changed = true;
  for (int round = 1; std::exchange(has_changed, false); ++round) {
    for (const Name name : function_names_) {
      Function& function = functions_.at(name);
      if (!function.is_given_up && improve(function)) {
        has_changed = true;
        function.is_given_up = round > patient_rounds;
      }
      if (function.is_given_up) {
        adopt(function, {});
      }
    }
  }
}

std::size_t Demands::order_of(Name name) const {
  const auto found = order_.find(name);
  return found == order_.end() ? 0 : found->second;
}

void Demands::survey(Ref term) {
  if (is<Let>(term) || is<Join>(term)) {
    survey_definitions(term);
    return;
  }
  if (const auto* form = as<Abstraction>(term)) {
    number(form->parameter);
  }
  for (const Arm<Term>& arm : is<Case>(term) ? std::span(as<Case>(term)->arms) : std::span<const Arm<Term>>()) {
    if (const auto* any = std::get_if<AnyPattern>(&arm.pattern); any != nullptr && any->name) {
      evaluated_.insert(*any->name);
    }
  }
  lambda::for_each_subterm(*term, [&](Ref subterm) { survey(subterm); });
}

void Demands::survey_definitions(Ref term) {
  std::vector<Callable> members = is<Join>(term) ? callables_of(term) : std::vector<Callable>();
  for (const lambda::Binding& binding :
       is<Let>(term) ? as<Let>(term)->groups.front().bindings : std::vector<lambda::Binding>()) {
    members.push_back(callable(binding.name, binding.value));
    if (is_value(binding.value)) {
      evaluated_.insert(binding.name);
    } else if (!is_recursive(term)) {
      thunks_[binding.name] = binding.value;
    }
  }
  std::ranges::for_each(members, [&](const Callable& member) { number(member.name); });
  const std::size_t start = order_.size() + 1;
  for (const Callable& member : members) {
    std::ranges::for_each(member.parameters, [&](Name parameter) { number(parameter); });
    survey(member.body);
  }
  for (const Callable& member : members) {
    if (is<Join>(term) || !member.parameters.empty()) {
      Function& function = functions_[member.name] = {
          member, {member.parameters.size(), {}}, start, is_recursive(term) ? order_.size() + 1 : 0};
      std::vector<std::size_t> all(std::min(member.parameters.size(), most_strict_parameters));
      std::iota(all.begin(), all.end(), 0);
      adopt(function, std::move(all));
      function_names_.push_back(member.name);
    }
  }
  survey(scope_of(term));
}

void Demands::adopt(Function& function, std::vector<std::size_t> strict) {
  const Names& parameters = function.definition.parameters;
  std::ranges::for_each(parameters, [&](Name parameter) { evaluated_.erase(parameter); });
  std::ranges::for_each(strict, [&](std::size_t position) { evaluated_.insert(parameters[position]); });
  function.signature.strict = std::move(strict);
}

/// Each parameter that is found strict is no obstacle to the others. Returns whether the signature changed.
bool Demands::improve(Function& function) {
  const Callable& definition = function.definition;
  std::ranges::for_each(definition.parameters, [&](Name parameter) { evaluated_.erase(parameter); });
  std::vector<std::size_t> strict;
  for (std::size_t before = SIZE_MAX; std::exchange(before, strict.size()) != strict.size();) {
    for (std::size_t position = 0; position < std::min(definition.parameters.size(), most_strict_parameters);
         ++position) {
      if (!is_evaluated(definition.parameters[position]) && claim(definition.parameters[position], definition.body)) {
        strict.push_back(position);
      }
    }
  }
  return std::exchange(function.signature.strict, strict) != strict;
}

const Signature* Demands::signature(Name name) const {
  const auto found = functions_.find(name);
  return found == functions_.end() ? nullptr : &found->second.signature;
}

bool Demands::claim(Name name, Ref scope) { return Search(*this, name).finds(scope) && evaluated_.insert(name).second; }

} // namespace picalc::optimizer
