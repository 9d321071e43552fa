#pragma once

#include "scheduler/run.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace picalc::host {

/// What the user chose for a run. The rest follows the machine.
struct RunSettings {
  std::vector<std::int64_t> arguments;
  std::optional<unsigned> threads;
  std::optional<std::size_t> max_heap_bytes;
  std::optional<std::size_t> nursery_bytes;
  bool stress = false;
};

/// Fills in what is unset from PICALC_THREADS, PICALC_MAX_HEAP, PICALC_NURSERY and PICALC_STRESS. Throws UsageError.
RunSettings with_environment(RunSettings settings);

/// Options for a run that has this process to itself. Ask just before the run: the default heap depends on what is
/// already mapped.
scheduler::RunOptions run_options(const RunSettings& settings);

} // namespace picalc::host
