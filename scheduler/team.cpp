#include "scheduler/team.hpp"

#include "scheduler/dispatch.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/speculation.hpp"
#include "scheduler/stall.hpp"
#include "scheduler/task.hpp"

#include <algorithm>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>
#include <thread>

#ifdef __SANITIZE_THREAD__
#include <sanitizer/tsan_interface.h>
#endif

namespace picalc::scheduler {
namespace {

using namespace std::chrono_literals;

constexpr auto short_job = 100us;
constexpr unsigned forgiven_short_jobs = 4;
constexpr unsigned most_doublings = 7;
constexpr unsigned most_doublings_after_wait = 10;
constexpr auto short_search = 10us;
constexpr int search_spacing = 100;
constexpr auto longest_offer = 20ms;
constexpr auto longest_spin = 200us;

Instant now() { return std::chrono::steady_clock::now(); }

// oneTBB orders a spawn before its task, and a task before the wait for it, in a library that ThreadSanitizer cannot
// see.
#ifdef __SANITIZE_THREAD__
char handover;
void before_handover() { __tsan_release(&handover); }
void after_handover() { __tsan_acquire(&handover); }
#else
void before_handover() {}
void after_handover() {}
#endif

} // namespace

struct Team::Threads {
  explicit Threads(unsigned count)
      : limit(tbb::global_control::max_allowed_parallelism, count), arena(static_cast<int>(count)) {}

  tbb::global_control limit;
  tbb::task_arena arena;
  tbb::task_group tasks;
};

Team::Team(Machine& machine)
    : machine_(machine), threads_(machine.threads > 1 ? std::make_unique<Threads>(machine.threads) : nullptr),
      seats_(machine.threads) {}

Team::~Team() = default;

void Team::run() {
  seats_.front().state = State::Offered;
  engaged_.store(1);
  if (threads_) {
    threads_->arena.execute([this] { threads_->tasks.run_and_wait([this] { take_offer(); }); });
    after_handover();
  } else {
    take_offer();
  }
}

void Team::take_offer() {
  std::unique_lock lock(mutex_);
  while (pausing_.load()) {
    const std::uint64_t ended = pauses_ended_.load();
    lock.unlock();
    await([&] { return pauses_ended_.load() != ended; });
    lock.lock();
  }
  const auto seat = std::ranges::find(seats_, State::Offered, &Seat::state);
  if (seat == seats_.end()) {
    return;
  }
  seat->state = State::Running;
  seat->since = now();
  ++running_;
  Worker& worker = *machine_.workers[static_cast<std::size_t>(seat - seats_.begin())];
  worker.timeline.change(Activity::Running, seat->since);
  lock.unlock();
  work(worker);
}

void Team::work(Worker& worker) {
  worker.set_alone(engaged() == 1);
  worker.slice_start = machine_.milliseconds.load();
  worker.interrupt();
  do {
    try {
      dispatch(worker);
    } catch (const std::bad_alloc&) {
      machine_.finish(Outcome::HeapExhausted, "picalc: error: the system is out of memory");
    }
  } while (!retire(worker));
}

/// Returns false if it found the worker more to do.
bool Team::retire(Worker& worker) {
  std::unique_lock lock(mutex_);
  Seat& seat = seats_[worker.index];
  if (engaged() > 1) {
    pace_sharing(now() - std::max(seat.since, shared_since_), worker.blocked);
  }
  seat.since = now();
  if (!machine_.finished() && find_last_work(worker)) {
    return false;
  }
  worker.timeline.change(worker.blocked ? Activity::Blocked : Activity::Idle, seat.since);
  seat.state = State::Idle;
  seat.has_required.store(false);
  worker.set_alone(false);
  --running_;
  --engaged_;
  lock.unlock();
  announce();
  machine_.interrupt_workers();
  return true;
}

bool Team::find_last_work(Worker& worker) {
  if (const auto seat = std::ranges::find(seats_, State::Offered, &Seat::state); seat != seats_.end()) {
    take_back(worker, static_cast<std::size_t>(seat - seats_.begin()));
    return true;
  }
  if (engaged() > 1) {
    return false;
  }
  if (const std::optional<Value> awaited = follow_waits(machine_)) {
    resume(worker, *awaited);
    worker.need = Need::Awaited;
    return true;
  }
  if (machine_.network == nullptr && !machine_.notifier.is_pending()) {
    finish_quiet_run(machine_, {});
  }
  return false;
}

void Team::take_back(Worker& worker, std::size_t seat) {
  Worker& other = *machine_.workers[seat];
  worker.queue.take_all(other.queue);
  worker.sparks.take_back(other.sparks);
  other.timeline.change(Activity::Idle, now());
  seats_[seat].state = State::Idle;
  seats_[seat].has_required.store(false);
  --engaged_;
}

// A job that ends in a wait costs more than its time: the process that goes on may do so on another core, away from
// its cache.
void Team::pace_sharing(std::chrono::nanoseconds job, bool ended_in_wait) {
  short_jobs_ = job < short_job && !machine_.options.stress ? short_jobs_ + (ended_in_wait ? 2 : 1) : 0;
  if (short_jobs_ > forgiven_short_jobs) {
    const unsigned most = ended_in_wait ? most_doublings_after_wait : most_doublings;
    next_offer_.store(now() + (short_job * (1U << std::min(short_jobs_ - forgiven_short_jobs, most))));
  }
}

// The search for a fork walks the whole stack, at every tick.
void Team::pace_searching(std::chrono::nanoseconds search) {
  if (search > short_search && !machine_.options.stress) {
    next_offer_.store(now() + std::min<std::chrono::nanoseconds>(search * search_spacing, longest_offer));
  }
}

void Team::offer_work(Worker& worker) {
  while (engaged() < machine_.threads && now() >= next_offer_.load()) {
    std::unique_lock lock(mutex_);
    const auto seat = std::ranges::find(seats_, State::Idle, &Seat::state);
    if (seat == seats_.end()) {
      return;
    }
    const Instant start = now();
    Worker& taker = *machine_.workers[static_cast<std::size_t>(seat - seats_.begin())];
    std::size_t given = worker.queue.share_with(taker.queue);
    seat->has_required.store(given > 0);
    if (given == 0 && !machine_.holds_speculation()) {
      given = share_speculation(worker, taker);
    }
    if (given == 0) {
      pace_searching(now() - start);
      return;
    }
    worker.tasks_given += given;
    worker.set_alone(false);
    worker.publish();
    seat->state = State::Offered;
    seat->since = now();
    taker.timeline.change(Activity::Stealing, seat->since);
    shared_since_ = engaged() == 1 ? seat->since : shared_since_;
    ++engaged_;
    lock.unlock();
    tbb::task_handle task = threads_->tasks.defer([this] {
      after_handover();
      take_offer();
      before_handover();
    });
    before_handover();
    threads_->tasks.run(std::move(task));
  }
}

void Team::reclaim_unstarted_work(Worker& worker) {
  if (engaged() == running_.load()) {
    return;
  }
  const std::scoped_lock lock(mutex_);
  for (std::size_t seat = 0; seat < seats_.size(); ++seat) {
    if (seats_[seat].state == State::Offered && now() - seats_[seat].since > longest_offer) {
      take_back(worker, seat);
      next_offer_.store(now() + longest_offer); // Time to run it here.
    }
  }
}

void Team::note_activity(const Worker& worker, bool has_required) {
  seats_[worker.index].has_required.store(has_required, std::memory_order_relaxed);
}

bool Team::only_speculates() const {
  return std::ranges::none_of(seats_, [](const Seat& seat) { return seat.has_required.load(); });
}

void Team::pause(Worker& worker) {
  std::unique_lock lock(mutex_);
  const bool leads = !pausing_.exchange(true);
  const std::uint64_t pause = pauses_ended_.load() + 1;
  ++paused_;
  lock.unlock();
  worker.timeline.change(Activity::Collecting, now());
  if (leads) {
    lead_pause(worker);
  } else {
    follow_pause(worker, pause);
  }
  worker.timeline.change(Activity::Running, now());
}

void Team::lead_pause(Worker& worker) {
  if (!worker.alone()) {
    machine_.interrupt_workers();
    await([this] { return paused_.load() == running_.load(); });
  }
  machine_.collector.begin(paused_.load() > 1);
  ++pauses_opened_;
  announce();
  machine_.collector.help(worker);
  machine_.collector.end(worker);
  {
    const std::scoped_lock lock(mutex_);
    paused_.store(0);
    pausing_.store(false);
    ++pauses_ended_;
  }
  announce();
}

void Team::follow_pause(Worker& worker, std::uint64_t pause) {
  announce();
  await([&] { return pauses_opened_.load() >= pause; });
  machine_.collector.help(worker);
  await([&] { return pauses_ended_.load() >= pause; });
}

// Most waits are a few microseconds. Yielding keeps the spin harmless when there are more threads than cores.
template <typename Condition> void Team::await(Condition condition) {
  for (const Instant start = now(); now() - start < longest_spin; std::this_thread::yield()) {
    if (condition()) {
      return;
    }
  }
  std::unique_lock lock(sleep_mutex_);
  wake_.wait(lock, condition);
}

void Team::announce() {
  const std::scoped_lock lock(sleep_mutex_);
  wake_.notify_all();
}

} // namespace picalc::scheduler
