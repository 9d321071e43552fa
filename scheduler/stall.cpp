#include "scheduler/stall.hpp"

#include "scheduler/failure.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"
#include "scheduler/task.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <unordered_map>

namespace picalc::scheduler {
namespace {

/// Who waits for whom, among the tasks that wait or are shelved. Needs the mutex of Waiting.
class WaitGraph {
public:
  explicit WaitGraph(const Waiting& waiting) : waiting_(waiting) {
    for (const auto& [thunk, task] : waiting.tasks_by_thunk) {
      awaited_by_[task] = thunk;
      note_claims(task);
    }
    for (const Value task : waiting.shelf) {
      note_claims(task);
    }
  }

  struct End {
    std::optional<Value> circular_thunk;
    std::optional<Value> shelved_task;
    Value unowned_thunk = nothing; ///< A running task is evaluating it, or it is away.
    Value task = nothing;          ///< Where the way began.
  };

  /// A sequential run would do each owner's work itself, from the awaited thunk inwards, until it met a thunk again.
  [[nodiscard]] End follow(Value task) const {
    std::unordered_map<Value, Claim> entered{{task, {task, nothing, SIZE_MAX}}};
    while (awaited_by_.contains(task)) {
      const auto owner = claims_.find(awaited_by_.at(task));
      if (owner == claims_.end()) {
        return {std::nullopt, std::nullopt, awaited_by_.at(task)};
      }
      const Claim& claim = owner->second;
      const auto [earlier, is_new] = entered.emplace(claim.task, claim);
      if (!is_new) {
        return {claim.depth <= earlier->second.depth ? claim.thunk : earlier->second.thunk, std::nullopt};
      }
      task = claim.task;
    }
    return {std::nullopt, task};
  }

private:
  struct Claim {
    Value task;
    Value thunk;
    std::size_t depth; ///< From the top of the task's stack.
  };

  void note_claims(Value task) {
    std::size_t depth = 0;
    any_claimed_thunk(stack_of(task), [&](Value thunk) {
      if (Object(thunk).header().is_awaited() && waiting_.tasks_by_thunk.contains(thunk)) {
        claims_[thunk] = {task, thunk, depth};
      }
      ++depth;
      return false;
    });
  }

  const Waiting& waiting_;
  std::unordered_map<Value, Value> awaited_by_;
  std::unordered_map<Value, Claim> claims_;
};

std::vector<WaitGraph::End> ends_of_required_waits(const Waiting& waiting) {
  std::optional<WaitGraph> graph;
  std::vector<WaitGraph::End> ends;
  for (const auto& [thunk, task] : waiting.tasks_by_thunk) {
    if (!is_speculative(task)) {
      ends.emplace_back((graph ? *graph : graph.emplace(waiting)).follow(task)).task = task;
    }
  }
  return ends;
}

bool ends_away(const Machine& machine, const WaitGraph::End& end) {
  return end.unowned_thunk != nothing && is_away(machine.image, Object(end.unowned_thunk).header());
}

void report_self_need(Machine& machine, std::uint32_t site_index) {
  const Site& site = machine.image.sites[site_index];
  const std::string what = *site.subject == '\0' ? "this value" : fmt::format("the value of `{}`", site.subject);
  machine.finish(Outcome::Failed, diagnostic(site, what + " needs itself; break the cycle in its definition"));
}

std::string deadlock_message(const Machine& machine, const Stalls& stalls) {
  constexpr int most_listed = 10;
  std::string message;
  int sites = 0;
  for (const auto& [index, waiting] : stalls.inputs) {
    const Site& site = machine.image.sites[index];
    if (++sites <= most_listed) {
      if (sites == 1) {
        message = diagnostic(site, "deadlock: nothing can run, and nothing was sent on `ret`; these inputs wait");
      }
      message += fmt::format("\n  {}: {}", site.place, site.subject);
      message += waiting > 1 ? fmt::format(" ({} times)", waiting) : "";
    }
  }
  if (sites > most_listed) {
    message += fmt::format("\n  and {} more", sites - most_listed);
  }
  return sites > 0 ? message
                   : diagnostic(machine.image.sites[0],
                                "deadlock: nothing can run, and nothing was sent on `ret`; no input waits but servers");
}

} // namespace

std::optional<Value> follow_waits(Machine& machine) {
  const std::scoped_lock lock(machine.waiting.mutex);
  if (machine.waiting.shelf.empty()) {
    return std::nullopt;
  }
  for (const WaitGraph::End& end : ends_of_required_waits(machine.waiting)) {
    if (end.shelved_task) {
      std::erase(machine.waiting.shelf, *end.shelved_task);
      return end.shelved_task;
    }
  }
  return std::nullopt;
}

bool any_required_waiter(Machine& machine) {
  const std::scoped_lock lock(machine.waiting.mutex);
  return std::ranges::any_of(ends_of_required_waits(machine.waiting),
                             [&](const auto& end) { return !end.circular_thunk && !ends_away(machine, end); });
}

std::vector<AwayNeed> find_away_needs(Machine& machine) {
  const std::scoped_lock lock(machine.waiting.mutex);
  std::vector<AwayNeed> needs;
  for (const WaitGraph::End& end : ends_of_required_waits(machine.waiting)) {
    if (ends_away(machine, end)) {
      needs.push_back({ticket_of(machine.image, end.task), end.unowned_thunk});
    }
  }
  return needs;
}

void add_stalls(Machine& machine, Stalls& stalls) {
  for (const WaitGraph::End& end : ends_of_required_waits(machine.waiting)) {
    if (end.circular_thunk && !stalls.circular_site) {
      stalls.circular_site = info(Object(*end.circular_thunk).header().code()).site;
    }
  }
  for (std::uint32_t site = 0; site < machine.image.site_count; ++site) {
    const SiteCounters counters = machine.counters_at(site);
    // Without channel analysis, a thunk that needs itself leaves its own demand unread.
    if ((machine.image.sites[site].flags & Site::Thunk) != 0 && counters.unread > 0 && !stalls.circular_site) {
      stalls.circular_site = site;
    }
    if (counters.made > counters.fired) {
      stalls.inputs[site] += counters.made - counters.fired;
    }
  }
}

void finish_quiet_run(Machine& machine, Stalls elsewhere) {
  if (!machine.has(Image::MentionsRet)) {
    machine.finish(Outcome::Finished, {});
    return;
  }
  add_stalls(machine, elsewhere);
  if (elsewhere.circular_site) {
    report_self_need(machine, *elsewhere.circular_site);
  } else if (machine.has(Image::TakesText)) { // Its inputs are those of a library, and would tell its author nothing.
    machine.finish(Outcome::Failed, fmt::format("{}: deadlock: every thread is blocked, and nothing can wake one",
                                                machine.options.program_name));
  } else {
    machine.finish(Outcome::Failed, deadlock_message(machine, elsewhere));
  }
}

} // namespace picalc::scheduler
