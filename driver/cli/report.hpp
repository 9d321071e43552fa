#pragma once

#include "driver/cli/file.hpp"
#include "driver/cli/invocation.hpp"
#include "scheduler/run.hpp"

#include <functional>
#include <optional>
#include <string>

namespace picalc::cli {

/// What is known of a `picalc run` when it ends.
struct RunSummary {
  std::optional<scheduler::Outcome> outcome; ///< None for a program that was refused.
  double compile_seconds = 0;
  bool cache_hit = false;
  scheduler::Statistics statistics{};
  std::vector<scheduler::Span> trace{};
  std::vector<net::NodeResult> nodes{}; ///< None unless the run used several.
};

/// What `--stats`, `--stats-json` and `--trace` ask for.
class Report {
public:
  /// Opens the files now, so that a long run is not wasted on a bad path. Throws host::UsageError.
  explicit Report(const Invocation& invocation);

  /// False if a file could not be written, which it says on standard error.
  bool write(const RunSummary& summary) const;

private:
  /// A file that may not have been asked for.
  class Destination {
  public:
    Destination(const Program& program, const std::optional<std::string>& path);
    bool write(const std::function<std::string()>& text) const;

  private:
    std::string path_;
    File file_;
  };

  bool on_standard_error_;
  Destination json_;
  Destination trace_;
};

} // namespace picalc::cli
