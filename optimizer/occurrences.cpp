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

void Occurrences::note_repeaters(Entry& entry) {
  for (std::size_t depth = repeaters_.size(); depth > entry.depth && !entry.usage.is_repeated; --depth) {
    Repeater& repeater = repeaters_[depth - 1];
    const Entry* loop = repeater.loop;
    entry.usage.is_repeated = loop == nullptr || (loop->usage.count > 0 && !is_in_earlier_branch(loop->mentioned_at));
    if (!entry.usage.is_repeated) {
      repeater.guests.emplace_back(&entry, time_);
    }
  }
  if (entry.depth > 0 && entry.depth <= repeaters_.size() && repeaters_[entry.depth - 1].loop == &entry) {
    for (const auto& [guest, time] : repeaters_[entry.depth - 1].guests) {
      guest->usage.is_repeated |= !is_in_earlier_branch(time);
    }
  }
}

/// The scope has been analysed. The function's own mentions are counted afresh, as if it were a parameter.
Ref Occurrences::analyse_loop(Name name, Ref value) {
  const Callable function = callable(name, value);
  Entry& entry = entries_[function.name];
  const Usage outside = std::exchange(entry.usage, {});
  repeaters_.push_back({&entry});
  entry.depth = repeaters_.size();
  const Ref body = analyse_inside(function, false);
  Usage& usage = entry.usage;
  usage.fewest_arguments = std::min(usage.fewest_arguments, outside.fewest_arguments);
  const bool has_last_round = outside.is_once_on_each_path() && usage.is_once_on_each_path() &&
                              usage.fewest_arguments >= function.parameters.size();
  for (const auto& [guest, time] : repeaters_.back().guests) {
    guest->usage.is_repeated |= !has_last_round;
  }
  repeaters_.pop_back();
  entry.depth = repeaters_.size();
  usage.count += outside.count;
  usage.is_repeated = true;
  return body == function.body ? value : terms_.abstract(function.parameters, body);
}

void Occurrences::mention(Name name, std::size_t arguments) {
  Entry& entry = entries_[name];
  entry.usage.shares_a_path |= entry.usage.count++ > 0 && !is_in_earlier_branch(entry.mentioned_at);
  note_repeaters(entry);
  entry.usage.is_in_thunk |= entry.thunks != thunks_;
  entry.mentioned_at = time_++;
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
    const Ref body = analyse_inside(function, true);
    return body == function.body ? term : terms_.abstract(function.parameters, body);
  }
  if (is<Case>(term) || is<If>(term)) {
    return analyse_branches(term);
  }
  if (const auto* par = as<lambda::Par>(term); par != nullptr && is<Variable>(par->spark)) {
    entries_[*name_of(par->spark)].usage.is_sparked = true;
  }
  return terms_.map(term, [&](Ref part) { return is<Construct>(term) ? analyse_delayed(part) : analyse(part); });
}

Ref Occurrences::analyse_delayed(Ref term) {
  const std::size_t outside = std::exchange(thunks_, thunks_ + (is_atom(term) || is_value(term) ? 0 : 1));
  const Ref result = analyse(term);
  thunks_ = outside;
  return result;
}

Ref Occurrences::analyse_call(Ref term) {
  Call call = call_of(term);
  if (call.target) {
    mention(*call.target, call.arguments.size());
  } else {
    call.head = analyse(call.head);
  }
  for (Ref& argument : call.arguments) {
    argument = analyse_delayed(argument);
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
  repeaters_.resize(repeaters_.size() + (is_repeated ? 1 : 0));
  std::ranges::for_each(callable.parameters, [&](Name name) { bind(name); });
  const Ref body = analyse(callable.body);
  repeaters_.resize(repeaters_.size() - (is_repeated ? 1 : 0));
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
    entries_[members[member].name] = {{}, repeaters_.size(), &group, member, 0, thunks_};
  }
  Ref result = analyse(scope_of(term));
  bool is_unchanged = members.size() == 1 && result == scope_of(term);
  while (!group.agenda.empty()) {
    Callable& member = members[*(group.current = group.agenda.back())];
    group.agenda.pop_back();
    const bool is_loop =
        sees_last_rounds_ && is<Let>(term) && is_recursive(term) && members.size() == 1 && is<Abstraction>(member.body);
    const Ref before = member.body;
    member.body =
        is_loop ? analyse_loop(member.name, member.body) : analyse_inside(member, is<Join>(term) && is_recursive(term));
    is_unchanged = is_unchanged && member.body == before;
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
    if (!alive.empty()) {
      result = is_unchanged && recursive == is_recursive(term) ? term : terms_.define(term, recursive, alive, result);
    }
  }
  return result;
}

} // namespace picalc::optimizer
