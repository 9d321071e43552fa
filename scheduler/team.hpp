#pragma once

// Which workers run, how work reaches an idle core, and how the world stops.
//
// A worker is Idle, Offered or Running. A running worker that sees an idle one at a poll moves some of its oldest work
// into that worker's queues and spawns a oneTBB task; whichever thread steals the task takes an Offered worker on. The
// task holds no values, so the collector need not see into it. oneTBB does not promise that a thread comes, so nobody
// ever waits for an Offered worker, and its work can be taken back.
//
// Work is handed over at once when a core falls idle after a long job. After a series of short jobs it is handed over
// less and less often, so the cost of sharing is bounded however small the program's tasks are. A job counts only
// for as long as it ran beside another.

#include "scheduler/worker.hpp"

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>

namespace picalc::scheduler {

class Team {
public:
  explicit Team(Machine& machine);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  /// Starts the first worker, and returns when all are Idle again. On a single node the run has then ended,
  /// unless it waits for a time or for input.
  void run();

  /// The workers that are not Idle. Reading 1 pairs with the retirement of all others.
  [[nodiscard]] unsigned engaged() const { return engaged_.load(); }

  void offer_work(Worker& worker);
  void reclaim_unstarted_work(Worker& worker);

  void note_activity(const Worker& worker, bool has_required);
  /// Whether, at their last ticks, no worker had anything but sparks to run.
  [[nodiscard]] bool only_speculates() const;

  [[nodiscard]] bool pause_wanted() const { return pausing_.load(); }
  /// Stops the world and collects, or helps the worker that already does.
  void pause(Worker& worker);

private:
  enum class State : std::uint8_t { Idle, Offered, Running };
  struct Seat {
    State state = State::Idle;
    Instant since;
    std::atomic<bool> has_required{false};
  };
  struct Threads;

  void take_offer();
  void work(Worker& worker);
  bool retire(Worker& worker);
  bool find_last_work(Worker& worker);
  void take_back(Worker& worker, std::size_t seat);
  void pace_sharing(std::chrono::nanoseconds job, bool ended_in_wait);
  void pace_searching(std::chrono::nanoseconds search);
  void lead_pause(Worker& worker);
  void follow_pause(Worker& worker, std::uint64_t pause);

  /// Waits until `condition` holds. What it reads is atomic, and changes only before a call of `announce`.
  template <typename Condition> void await(Condition condition);
  void announce();

  Machine& machine_;
  std::unique_ptr<Threads> threads_;

  std::mutex mutex_; ///< Guards the three below, and every write to the atomics up to `paused_`.
  std::vector<Seat> seats_;
  unsigned short_jobs_ = 0;
  Instant shared_since_; ///< When a worker that was alone last gave work away.
  std::atomic<Instant> next_offer_{};
  std::atomic<unsigned> engaged_{0};
  std::atomic<unsigned> running_{0};
  std::atomic<bool> pausing_{false};
  std::atomic<std::uint64_t> pauses_ended_{0};
  std::atomic<unsigned> paused_{0};
  std::atomic<std::uint64_t> pauses_opened_{0}; ///< The leader counts it up once the collection can be helped.

  std::mutex sleep_mutex_;
  std::condition_variable wake_;
};

} // namespace picalc::scheduler
