#pragma once

#include "driver/compare/plan.hpp"
#include "scheduler/statistics.hpp"

#include <array>
#include <string>
#include <string_view>

namespace picalc::compare {

enum class Ending : std::uint8_t {
  Answer,
  Timeout,
  Heap,
  Error,
  Refused, ///< The encoding does not accept the program, as `value` does not accept a list that refers to itself.
  Crashed, ///< The worker died, or its messages made no sense.
};

/// What a run printed. It may be endless, so only its start is kept.
struct Answer {
  std::string start; ///< Without the final newline.
  bool cut = false;
  std::uint64_t digest = 0; ///< Of all of it.
};

/// One run.
struct Trial {
  Ending ending = Ending::Answer;
  std::string message;
  Answer answer;
  std::optional<scheduler::Statistics> statistics; ///< None if the run never began, or had to be killed.
};

/// A cell that has been measured.
struct Row {
  Cell cell;
  Ending ending = Ending::Answer;
  std::string message;
  std::vector<Answer> answers; ///< The first, and the first that differs from it.
  std::vector<double> seconds; ///< Of the timed runs, in order. Empty unless every run answered.
  double compile_seconds = 0;
  /// Of the middle run by time; without an answer, of the run that ended the cell.
  std::optional<scheduler::Statistics> statistics;
  std::optional<double> ratio;   ///< To the fastest row of its size.
  std::optional<double> speedup; ///< Of a parallel row, over the same on one thread.

  [[nodiscard]] bool answered() const { return ending == Ending::Answer; }

  // Only for a row that has answered.
  [[nodiscard]] double median() const;
  [[nodiscard]] double fastest() const;
  [[nodiscard]] double slowest() const;
  /// Half the range, as a share of the median.
  [[nodiscard]] double spread() const { return (slowest() - fastest()) / 2 / median(); }

  /// Null unless the row is literal and has run.
  [[nodiscard]] const scheduler::Communications* communications() const;
  /// Only for a row with statistics.
  [[nodiscard]] double per_second(std::uint64_t count) const;
};

struct Comparison {
  Plan plan;
  std::vector<Row> rows; ///< One for each cell, unless interrupted.
  bool interrupted = false;

  [[nodiscard]] bool is_sweep() const { return plan.cells.front().size.has_value(); }
};

struct ChannelKind {
  std::string_view name;
  std::uint64_t scheduler::Communications::* count;
};

inline constexpr std::array<ChannelKind, 4> channel_kinds{{{"function", &scheduler::Communications::function},
                                                           {"continuation", &scheduler::Communications::continuation},
                                                           {"variable", &scheduler::Communications::variable},
                                                           {"other", &scheduler::Communications::other}}};

/// The first trial is the warm-up. Either the last is the only one without an answer, or there are at least two.
Row summarise(const Cell& cell, const std::vector<Trial>& trials);

/// Fills in ratios and speed-ups.
void relate(std::vector<Row>& rows);

} // namespace picalc::compare
