#pragma once

#include "scheduler/run.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace picalc::host {

/// What the user chose for a run. The rest follows the machine.
struct RunSettings {
  std::vector<std::int64_t> arguments;
  std::string program_name;
  std::vector<std::string> argument_texts; ///< As they were written. If there are none, `arguments` stand in.
  std::optional<unsigned> threads;
  std::optional<std::size_t> max_heap_bytes;
  std::optional<std::size_t> nursery_bytes;
  bool stress = false;
};

/// Fills in what is unset from PICALC_THREADS, PICALC_MAX_HEAP, PICALC_NURSERY and PICALC_STRESS. Throws UsageError.
RunSettings with_environment(RunSettings settings);

/// Sets `arguments` from `argument_texts`. Throws UsageError at one that is not an integer, unless the program takes
/// text; then `arg` sees those before it.
void parse_arguments(RunSettings& settings, bool takes_text);

/// Options for a run that has this process to itself. Ask just before the run: the default heap depends on what is
/// already mapped.
scheduler::RunOptions run_options(const RunSettings& settings);

} // namespace picalc::host
