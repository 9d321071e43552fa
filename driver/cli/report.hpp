#pragma once

#include "driver/cli/file.hpp"
#include "driver/cli/invocation.hpp"
#include "scheduler/run.hpp"

#include <optional>
#include <string>

namespace picalc::cli {

/// What is known of a `picalc run` when it ends.
struct RunSummary {
  std::optional<scheduler::Outcome> outcome; ///< None for a program that was refused.
  double compile_seconds = 0;
  bool cache_hit = false;
  scheduler::Statistics statistics{};
};

/// The statistics that `--stats` and `--stats-json` ask for.
class Report {
public:
  /// Opens the file now, so that a long run is not wasted on a bad path. Throws host::UsageError.
  explicit Report(const Invocation& invocation);

  /// False if the file could not be written, which it says on standard error.
  bool write(const RunSummary& summary) const;

private:
  bool on_standard_error_;
  std::string path_;
  File file_;
};

} // namespace picalc::cli
