#pragma once

#include "driver/teaching.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace CLI { // NOLINT(readability-identifier-naming)
class App;
} // namespace CLI

namespace picalc::cli {

struct Invocation;

/// What only `picalc step` is told.
struct StepChoices {
  struct Semantics {
    std::optional<steps::Calculus> calculus; ///< None for `pi`.
  };

  std::optional<Semantics> on;
  std::optional<std::uint64_t> max_steps;
  std::optional<std::uint64_t> seed;
  bool explore = false;
  bool dot = false;
  bool json = false;
};

void add_notation_options(CLI::App& command, Notation& notation);
void add_step_options(CLI::App& command, Invocation& invocation);
void add_transform_options(CLI::App& command, Invocation& invocation);

/// Throws host::UsageError.
const transforms::Transform& transform_named(const std::string& name);

} // namespace picalc::cli
