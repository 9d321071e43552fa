#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <optional>
#include <string>

namespace picalc::cli {

/// The time since a command began, and its `--timeout`, which compilation and run share.
class TimeLimit {
public:
  explicit TimeLimit(std::optional<double> seconds) : seconds_(seconds) {}

  [[nodiscard]] double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  [[nodiscard]] bool reached() const { return seconds_ && elapsed() >= *seconds_; }

  /// As RunOptions takes it: 0 only if there is no limit.
  [[nodiscard]] double remaining() const { return seconds_ ? std::max(*seconds_ - elapsed(), 0.001) : 0; }

  [[nodiscard]] std::string message() const {
    return fmt::format("picalc: error: the time limit of {:g} s was reached; --timeout sets it", seconds_.value_or(0));
  }

private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  std::optional<double> seconds_;
};

} // namespace picalc::cli
