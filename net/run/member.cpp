// When a member acts: at polls, ticks, lulls and collections.

#include "net/run/member.hpp"

#include "scheduler/machine.hpp"
#include "scheduler/speculation.hpp"
#include "scheduler/task.hpp"

namespace picalc::net {
namespace {

using namespace std::chrono_literals;

constexpr auto longest_rest = 10ms;
/// A chore whose cost grows with the heap takes at most one part in this many of the time.
constexpr int time_per_chore = 25;
// Otherwise it comes this often: soon if another node has said something, since it may wait for the result.
constexpr auto chore_pause_after_news = 2ms;
constexpr auto chore_pause = 50ms;

Instant after_chore(Instant started) { return now() + ((now() - started) * time_per_chore); }

} // namespace

Member::Member(Mailbox& mailbox, const scheduler::Image& image, std::vector<NodeId> places)
    : mailbox_(mailbox), self_(mailbox.self()), places_(std::move(places)), names_(mailbox), thunks_(mailbox),
      marshal_(image, names_, thunks_), windows_(mailbox, names_), stealing_(mailbox), quiet_(mailbox),
      entangled_(mailbox.count()) {}

void Member::attach(scheduler::Machine& machine) {
  machine_ = &machine;
  overdrawn_.resize(machine.threads);
  calls_.resize(machine.threads);
  mailbox_.set_doorbell([&machine] { machine.interrupt_workers(); });
}

void Member::detach() {
  mailbox_.set_doorbell({});
  machine_ = nullptr;
}

message::Work Member::work(const scheduler::Statistics& statistics) const {
  const double resting = statistics.idle_seconds + statistics.blocked_seconds + statistics.steal_seconds;
  message::Work work = work_;
  work.threads = statistics.threads;
  work.messages_sent = mailbox_.traffic().messages;
  work.bytes_sent = mailbox_.traffic().bytes;
  work.busy_microseconds =
      static_cast<std::uint64_t>(std::max((statistics.threads * statistics.run_seconds) - resting, 0.0) * 1e6);
  work.allocated_bytes = statistics.allocated_bytes;
  work.peak_heap_bytes = statistics.peak_heap_bytes;
  if (const auto& counts = statistics.communications) {
    work.communications = {counts->function, counts->continuation, counts->variable, counts->other};
  }
  return work;
}

void Member::at_poll(Worker& worker) {
  const Lock lock(mutex_);
  if (std::optional<Windows::Flow>& flow = overdrawn_[worker.index]; flow && worker.busy) {
    windows_.park(worker, *std::exchange(flow, std::nullopt));
  }
  if (mailbox_.has_arrivals()) {
    take_arrivals(worker);
    give_work(worker);
  }
  work_.peak_references = std::max<std::uint64_t>(work_.peak_references, names_.size() + thunks_.size());
  if (collection_is_due()) {
    names_.forget_stale_listeners(worker);
    machine_->collector.want_major();
    collected_at_ = now();
  }
}

/// Another node's memory depends on when this one notices that it no longer needs what it has been sent.
bool Member::collection_is_due() const {
  const bool may_help = (has_news_ || has_run_) && (has_orphans_ || names_.has_remotes() || thunks_.has_stubs());
  return may_help &&
         now() >= std::max(next_collection_, collected_at_ + (has_news_ ? chore_pause_after_news : chore_pause));
}

void Member::at_tick(Worker& worker) {
  const Lock lock(mutex_);
  has_run_ |= worker.busy;
  const unsigned idle_threads = machine_->threads - machine_->team.engaged();
  busy_ticks_ = idle_threads == 0 && worker.busy ? busy_ticks_ + 1 : 0;
  if (busy_ticks_ > machine_->threads) {
    stealing_.withdraw();
  } else if (idle_threads > 0 && !machine_->collector.short_of_memory()) {
    stealing_.ask(idle_threads);
  }
  if (const Instant started = now(); started >= next_need_search_ && thunks_.has_stubs()) {
    require_what_is_needed(worker);
    next_need_search_ = after_chore(started) + chore_pause;
  }
  give_work(worker);
  windows_.give_credit(worker);
  mailbox_.flush();
  sent_in_this_tick_ = false;
}

bool Member::at_lull(Worker& worker) {
  const Lock lock(mutex_);
  windows_.give_credit(worker);
  mailbox_.flush();
  return mailbox_.has_arrivals() || collection_is_due() || worker.queue.has_required();
}

/// A required process may wait for a spark that waits for another node, which must then know that it is needed.
std::vector<message::WaitingJob> Member::require_what_is_needed(const Worker& worker) {
  std::vector<message::WaitingJob> jobs;
  for (const scheduler::AwayNeed& need : find_away_needs(*machine_)) {
    const GlobalId awaited = Thunks::ticket_of(worker, need.thunk);
    ask(awaited, message::Urge::Required);
    const auto ticket = static_cast<GlobalId>(scheduler::small_number(need.ticket));
    if (const Thunks::Pledge* pledge = thunks_.find_pledge(ticket); pledge != nullptr && is_pointer(pledge->variable)) {
      const scheduler::Header header = scheduler::Object(pledge->variable).header();
      jobs.push_back({ticket, awaited, header.is_claimed() ? info(header.code()).site : 0});
    }
  }
  return jobs;
}

bool Member::wants_rest() {
  const Lock lock(mutex_);
  return quiet_.is_due();
}

void Member::search_for_quiet(Worker& worker) {
  message::Idle own{.withholds_credit = windows_.withholds_credit(), .jobs = require_what_is_needed(worker)};
  scheduler::Stalls stalls;
  add_stalls(*machine_, stalls);
  if (stalls.circular_site) {
    own.circular_sites.push_back(*stalls.circular_site);
  }
  for (const auto& [site, count] : stalls.inputs) {
    own.inputs.push_back({site, static_cast<std::uint32_t>(std::min<std::int64_t>(count, UINT32_MAX))});
  }
  const std::optional<scheduler::Stalls> elsewhere = quiet_.step(std::move(own));
  if (elsewhere && quiet_.is_held_back()) {
    windows_.loosen();
    for (const NodeId node : mailbox_.others()) {
      mailbox_.post(node, message::Loosen{});
    }
    quiet_.start_again();
  } else if (elsewhere && !machine_->notifier.is_pending()) {
    finish_quiet_run(*machine_, *elsewhere);
  }
}

void Member::rest() {
  Worker& first = *machine_->workers.front();
  Instant deadline = now() + longest_rest;
  {
    const Lock lock(mutex_);
    busy_ticks_ = 0;
    if (!mailbox_.has_arrivals() && quiet_.is_due()) {
      search_for_quiet(first);
    }
    if (!machine_->holds_speculation()) {
      stealing_.ask(machine_->threads);
    }
    mailbox_.flush();
    deadline = quiet_.is_due() ? now() : std::min(deadline, quiet_.next_wave());
  }
  if (machine_->nothing_required.exchange(false)) {
    unshelve(first);
  } else if (!machine_->finished()) {
    mailbox_.wait_until(deadline);
  }
}

void Member::keep_roots(scheduler::Evacuator& evacuator, bool major) {
  collection_started_ = now();
  names_.keep_roots(evacuator, major);
  thunks_.keep_roots(evacuator, major);
  windows_.keep_roots(evacuator);
}

bool Member::is_wanted(Value ticket) const { return thunks_.is_pledged(scheduler::small_number(ticket)); }

void Member::sweep(scheduler::Evacuator& evacuator, bool major) {
  thunks_.sweep(evacuator, major);
  names_.sweep(evacuator, major);
  if (major) {
    has_run_ = false;
    has_news_ = false;
    collected_at_ = now();
    has_orphans_ = false;
    next_collection_ = after_chore(collection_started_);
  }
}

} // namespace picalc::net
