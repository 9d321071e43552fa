#pragma once

#include "scheduler/collector.hpp"
#include "scheduler/globals.hpp"
#include "scheduler/handles.hpp"
#include "scheduler/network.hpp"
#include "scheduler/notifier.hpp"
#include "scheduler/output.hpp"
#include "scheduler/printer.hpp"
#include "scheduler/run.hpp"
#include "scheduler/team.hpp"
#include "scheduler/thunk.hpp"
#include "scheduler/worker.hpp"

#include <atomic>
#include <memory>
#include <mutex>

namespace picalc::scheduler {

inline constexpr std::uint64_t slice_milliseconds = 4;

/// Everything that the workers of one run share.
struct Machine {
  Machine(const Image& program, const RunOptions& run_options);

  [[nodiscard]] bool has(Image::Flag flag) const { return (image.flags & flag) != 0; }
  /// Whether anyone else could ever run a spark.
  [[nodiscard]] bool can_share() const { return threads > 1 || network != nullptr; }
  void interrupt_workers() const;

  /// Ends the run, unless it has ended. The workers notice at their next poll.
  void finish(Outcome outcome, std::string message, std::uint8_t exit_code = 0);
  /// The same, and no longer waits for the reader of the output.
  void abandon(Outcome outcome, std::string message);
  void finish_with_answer(std::string_view last_text, std::uint8_t exit_code = 0);
  [[nodiscard]] bool finished() const { return finished_.load(); }

  /// Nothing is written once the run has ended.
  void write(std::string_view text);
  void print_line(std::string line);
  void flush_output();
  /// See RunResult::had_effects.
  [[nodiscard]] bool had_effects() const { return had_effects_.load(); }
  void note_effect() {
    if (!had_effects_.load(std::memory_order_relaxed)) {
      had_effects_.store(true);
    }
  }

  /// Summed over the workers, which must all be at rest.
  [[nodiscard]] SiteCounters counters_at(std::uint32_t site) const;
  /// Leaves later communications out of the statistics.
  void stop_counting();

  /// Once every worker has stopped.
  RunResult conclude();

  /// See Note [Speculation] in speculation.hpp.
  [[nodiscard]] bool holds_speculation() const { return collector.short_of_memory() || nothing_required.load(); }

private:
  std::atomic<bool> abandoned_{false}; ///< First, since the handles refer to it.

public:
  const Instant started = std::chrono::steady_clock::now();
  const Image& image;
  const RunOptions& options;
  Network* const network; ///< Null on a single node.
  const unsigned threads;
  const std::size_t nursery_words; ///< At first. See Note [Pacing the collector] in pacer.hpp.
  const std::size_t most_nursery_words;
  const std::size_t stack_words;
  Heap heap;
  Globals globals{image.globals};
  Mapping worker_memory;
  std::vector<std::unique_ptr<Worker>> workers;
  Collector collector;
  Team team;
  Waiting waiting;
  Printer printer;
  Handles handles;
  Notifier notifier;
  std::atomic<Value> global_cells{nothing}; ///< Until `#globals` is first used.

  std::atomic<std::uint64_t> milliseconds{0};     ///< The clock writes it, then interrupts the workers.
  std::atomic<std::uint64_t> next_stall_check{0}; ///< In those milliseconds. Whoever advances it does the check.
  std::atomic<bool> nothing_required{false};      ///< A guess; a wrong one only delays sparks until the next tick.

private:
  [[nodiscard]] Communications count_communications() const;
  void note_write(int error);
  void flush_handles();

  std::atomic<bool> finished_{false};
  std::atomic<bool> had_effects_{false};
  std::mutex result_mutex_;
  RunResult result_;
  std::mutex output_mutex_; ///< Taken before the result's, when both are.
  Output output_;
};

} // namespace picalc::scheduler
