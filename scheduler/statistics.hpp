#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace picalc::scheduler {

/// Messages received, by what the encoding uses the channel for.
struct Communications {
  std::uint64_t function = 0;
  std::uint64_t continuation = 0;
  std::uint64_t variable = 0;
  std::uint64_t other = 0; ///< On the channels of a `.pi` program.

  [[nodiscard]] std::uint64_t total() const { return function + continuation + variable + other; }
};

/// What became of sparks, or of promoted forks. Each that was offered is in the end started, already evaluated or
/// dropped.
struct Fates {
  std::uint64_t offered = 0;
  std::uint64_t started = 0;
  std::uint64_t stolen = 0;            ///< Started by another worker than the one that made it.
  std::uint64_t already_evaluated = 0; ///< A real demand came first.
  std::uint64_t dropped = 0;           ///< Nothing could need it any more, the pool was full, or the run ended.
};

enum class Activity : std::uint8_t {
  Running,
  Idle,
  Blocked,  ///< Idle since its process began to wait for a thunk that another is evaluating.
  Stealing, ///< It has been given work, and waits for a thread.
  Collecting,
};
inline constexpr std::size_t activity_count = 5;

/// Times are in seconds from the start of the run.
struct Span {
  unsigned worker;
  Activity activity;
  double start;
  double length;
};

struct Statistics {
  double run_seconds = 0;
  double gc_seconds = 0;
  unsigned threads = 1;
  std::uint64_t tasks_stolen = 0; ///< Processes, forks and sparks that started on another worker than their own.
  std::uint64_t allocated_bytes = 0;
  std::uint64_t peak_heap_bytes = 0;
  std::uint64_t minor_collections = 0;
  std::uint64_t major_collections = 0;
  std::uint64_t forks_made = 0;
  Fates forks;  ///< Those that were promoted.
  Fates sparks; ///< One thread records none.
  // Summed over the workers.
  double blocked_seconds = 0;
  double idle_seconds = 0;
  double steal_seconds = 0;
  std::optional<Communications> communications; ///< Only for a program compiled to count them.
};

} // namespace picalc::scheduler
