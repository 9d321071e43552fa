#pragma once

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

struct Statistics {
  double run_seconds = 0;
  double gc_seconds = 0;
  unsigned threads = 1;
  std::uint64_t tasks_stolen = 0; ///< Processes, forks and sparks that started on another worker than their own.
  std::uint64_t allocated_bytes = 0;
  std::uint64_t peak_heap_bytes = 0;
  std::uint64_t minor_collections = 0;
  std::uint64_t major_collections = 0;
  std::optional<Communications> communications; ///< Only for a program compiled to count them.
};

} // namespace picalc::scheduler
