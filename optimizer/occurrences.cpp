#include "optimizer/occurrences.hpp"

#include "picalc/components.hpp"
#include "picalc/traversal.hpp"

#include <algorithm>
#include <ranges>

namespace picalc::optimizer {

/// Members are analysed as they are found to be alive, so a dead one's mentions do not count.
struct Occurrences::Group {
  std::vector<std::vector<std::size_t>> mentions;
  std::vector<bool> is_alive;
  std::vector<std::size_t> agenda{};
  std::optional<std::size_t> current{};
};

bool Occurrences::is_in_earlier_branch(std::size_t time) const {
  const auto after = std::ranges::upper_bound(branchings_, time, {}, &Branching::first);
  return after != branchings_.begin() && time < std::prev(after)->present;
}

void Occurrences::mention(Name name, std::size_t arguments) {
  Entry& entry = entries_[name];
  entry.usage.shares_a_path |= entry.usage.count++ > 0 && !is_in_earlier_branch(entry.mentioned_at);
  entry.mentioned_at = time_++;
  entry.usage.is_repeated |= entry.depth != depth_;
  entry.usage.fewest_arguments = std::min(entry.usage.fewest_arguments, arguments);
  if (Group* group = entry.group) {
    if (group->current) {
      group->mentions[*group->current].push_back(entry.member);
    }
    if (!group->is_alive[entry.member]) {
      group->is_alive[entry.member] = true;
      group->agenda.push_back(entry.member);
    }
  }
}

Ref Occurrences::analyse(Ref term) {
  if (is<Variable>(term) || is<Application>(term) || is<Jump>(term)) {
    return analyse_call(term);
  }
  if (is<Let>(term) || is<Join>(term)) {
    return analyse_definitions(term);
  }
  if (is<Abstraction>(term)) {
    const Callable function = callable({}, term);
    return terms_.abstract(function.parameters, analyse_inside(function, true));
  }
  if (is<Case>(term) || is<If>(term)) {
    return analyse_branches(term);
  }
  if (const auto* par = as<lambda::Par>(term); par != nullptr && is<Variable>(par->spark)) {
    entries_[*name_of(par->spark)].usage.is_sparked = true;
  }
  return terms_.map(term, [&](Ref subterm) { return analyse(subterm); });
}

Ref Occurrences::analyse_call(Ref term) {
  Call call = call_of(term);
  if (call.target) {
    mention(*call.target, call.arguments.size());
  } else {
    call.head = analyse(call.head);
  }
  for (Ref& argument : call.arguments) {
    argument = analyse(argument);
  }
  return call.arguments.empty() ? term : terms_.rebuild(call);
}

Ref Occurrences::analyse_branches(Ref term) {
  if (const auto* form = as<Case>(term)) {
    for (const Arm<Term>& arm : form->arms) {
      std::ranges::for_each(binders(arm.pattern), [&](Name name) { bind(name); });
    }
  }
  const std::size_t outer = branchings_.size();
  const Ref result = terms_.map(term, [&](Ref subterm) {
    const Ref analysed = analyse(subterm);
    branchings_.resize(outer + 1, {time_, time_}); // The scrutinee comes first, and is in no branch.
    branchings_.back().present = time_;
    return analysed;
  });
  branchings_.pop_back();
  return result;
}

Ref Occurrences::analyse_inside(const Callable& callable, bool is_repeated) {
  depth_ += is_repeated ? 1 : 0;
  std::ranges::for_each(callable.parameters, [&](Name name) { bind(name); });
  const Ref body = analyse(callable.body);
  depth_ -= is_repeated ? 1 : 0;
  return body;
}

// A binding of a Let stands here as a Callable without parameters.
Ref Occurrences::analyse_definitions(Ref term) {
  std::vector<Callable> members = is<Join>(term) ? callables_of(term) : std::vector<Callable>();
  if (const auto* let = as<Let>(term)) {
    for (const lambda::Binding& binding : let->groups.front().bindings) {
      members.push_back({binding.name, {}, binding.value});
    }
  }
  Group group{std::vector<std::vector<std::size_t>>(members.size()), std::vector<bool>(members.size())};
  for (std::size_t member = 0; member < members.size(); ++member) {
    entries_[members[member].name] = {{}, depth_, &group, member};
  }
  Ref result = analyse(scope_of(term));
  while (!group.agenda.empty()) {
    Callable& member = members[*(group.current = group.agenda.back())];
    group.agenda.pop_back();
    member.body = analyse_inside(member, is<Join>(term) && is_recursive(term));
  }
  const auto components =
      members.size() == 1 ? std::vector<std::vector<std::size_t>>{{0}} : strong_components(group.mentions);
  for (const std::vector<std::size_t>& component : std::views::reverse(components)) {
    std::vector<Callable> alive;
    for (const std::size_t member : component) {
      entries_[members[member].name].group = nullptr;
      if (group.is_alive[member]) {
        alive.push_back(members[member]);
      }
    }
    const bool recursive = component.size() > 1 || std::ranges::count(group.mentions[component[0]], component[0]) > 0;
    result = alive.empty() ? result : terms_.define(term, recursive, alive, result);
  }
  return result;
}

} // namespace picalc::optimizer
