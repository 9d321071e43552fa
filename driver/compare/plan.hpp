#pragma once

#include "driver/host/run_settings.hpp"
#include "driver/request.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

/// `picalc compare`. A plan lists cells; the supervisor has a worker process measure each, which makes it a row; and
/// the rows become tables, records and charts.
namespace picalc::compare {

using driver::Mode;

/// What the user chose. An empty list stands for its default.
struct Selection {
  std::vector<Strategy> encodings;
  std::vector<Mode> modes;
  std::vector<unsigned> threads;
  std::vector<std::int64_t> sizes;
  unsigned swept_argument = 1; ///< Counted from 1, as `arg` counts.
  std::optional<unsigned> runs;
};

/// One way to run the program.
struct Cell {
  std::optional<Strategy> encoding; ///< None for a `.pi` program.
  Mode mode = Mode::Parallel;
  unsigned threads = 1;
  std::vector<std::string> arguments;
  std::optional<std::int64_t> size; ///< In a sweep: the argument that varies.
};

/// What is the same for every cell.
struct Limits {
  double timeout_seconds = 0; ///< For each run.
  std::size_t max_heap_bytes = 0;
  /// Timed runs beyond the fewest are made only while all the cell's runs together are within `timeout_seconds`.
  unsigned fewest_runs = 0;
  unsigned most_runs = 0;
  bool use_cache = true;
};

struct Plan {
  driver::Request program;
  Limits limits;
  unsigned swept_argument = 1;
  std::vector<Cell> cells; ///< By size, then encoding, then mode, then threads.
};

/// Throws host::UsageError.
Plan make_plan(const driver::Request& program, const Selection& selection, const host::RunSettings& settings,
               std::optional<double> timeout_seconds);

} // namespace picalc::compare
