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
  };

  /// A sequential run would do each owner's work itself, from the awaited thunk inwards, until it met a thunk again.
  [[nodiscard]] End follow(Value task) const {
    std::unordered_map<Value, Claim> entered{{task, {task, nothing, SIZE_MAX}}};
    while (awaited_by_.contains(task)) {
      const auto owner = claims_.find(awaited_by_.at(task));
      if (owner == claims_.end()) {
        return {};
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
      ends.push_back((graph ? *graph : graph.emplace(waiting)).follow(task));
    }
  }
  return ends;
}

void report_self_need(Machine& machine, std::uint32_t site_index) {
  const Site& site = machine.image.sites[site_index];
  const std::string what = *site.subject == '\0' ? "this value" : fmt::format("the value of `{}`", site.subject);
  machine.finish(Outcome::Failed, diagnostic(site, what + " needs itself; break the cycle in its definition"));
}

std::string deadlock_message(const Machine& machine) {
  constexpr int most_listed = 10;
  std::string message;
  int sites = 0;
  for (std::uint32_t index = 0; index < machine.image.site_count; ++index) {
    const Site& site = machine.image.sites[index];
    const std::int64_t waiting = machine.counters_at(index).made - machine.counters_at(index).fired;
    if (waiting > 0 && ++sites <= most_listed) {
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
                             [](const auto& end) { return !end.circular_thunk; });
}

void finish_quiet_run(Machine& machine) {
  if (!machine.has(Image::MentionsRet)) {
    machine.finish(Outcome::Finished, {});
    return;
  }
  for (const WaitGraph::End& end : ends_of_required_waits(machine.waiting)) {
    if (end.circular_thunk) {
      report_self_need(machine, info(Object(*end.circular_thunk).header().code()).site);
      return;
    }
  }
  // Without channel analysis, a thunk that needs itself leaves its own demand unread.
  for (std::uint32_t site = 0; site < machine.image.site_count; ++site) {
    if ((machine.image.sites[site].flags & Site::Thunk) != 0 && machine.counters_at(site).unread > 0) {
      report_self_need(machine, site);
      return;
    }
  }
  machine.finish(Outcome::Failed, deadlock_message(machine));
}

} // namespace picalc::scheduler
