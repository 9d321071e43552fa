#pragma once

#include "driver/pipeline.hpp"
#include "driver/trace_writer.hpp"
#include "encodings/steps/steps.hpp"
#include "encodings/transforms/transforms.hpp"
#include "picalc/notation.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// `picalc step` and `picalc transform`. As in pipeline.hpp, nothing here prints or exits, and a program that is turned
/// away throws Refusal.
namespace picalc::driver {

enum class Interleavings : std::uint8_t { One, All, Graph };

struct StepOptions {
  std::optional<steps::Calculus> calculus; ///< None stands for the π-calculus.
  Interleavings interleavings = Interleavings::One;
  std::optional<std::uint64_t> limit; ///< On steps, or on the states of a search.
  std::uint64_t seed = 0;
  std::vector<std::int64_t> arguments;
  TraceFormat format;
};

struct StepResult {
  enum class Verdict : std::uint8_t { Finished, Stuck, LimitReached };

  Verdict verdict = Verdict::Finished;
  std::string message; ///< For standard error: the diagnostic of a failure, and the outcome of a JSON trace.
};

/// Hands the trace to `write` piece by piece, as it is made.
StepResult step(const Request& request, const StepOptions& options, const Write& write);

transforms::Result transform(const Request& request, const transforms::Transform& which,
                             const transforms::Options& options);

/// As `show`, for a stage before Llvm.
std::string show(const Request& request, Stage stage, Notation notation);

} // namespace picalc::driver
