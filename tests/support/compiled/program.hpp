#pragma once

// For the suites that link the driver. It is all inline, since the support library does not.

#include "driver/pipeline.hpp"
#include "native/loader.hpp"

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>

namespace picalc {

inline constexpr std::size_t kibibyte = std::size_t{1} << 10;
inline constexpr std::size_t mebibyte = std::size_t{1} << 20;

/// One way to run a program. None may change its answer.
struct Schedule {
  unsigned threads = 1;
  std::size_t nursery_bytes = 0;
  bool stress = false;

  /// So slow that only small programs suit it.
  [[nodiscard]] constexpr bool harsh() const { return nursery_bytes != 0 || stress; }
};

inline constexpr std::array plain_schedules{Schedule{1}, Schedule{2}, Schedule{8}};
inline constexpr std::array all_schedules{
    Schedule{1},
    Schedule{2},
    Schedule{8},
    Schedule{1, kibibyte},
    Schedule{2, kibibyte},
    Schedule{8, kibibyte},
    Schedule{1, kibibyte, true},
    Schedule{2, kibibyte, true},
    Schedule{8, 4 * kibibyte, true},
};

/// As the command line would say it, so that a failure can be repeated there.
inline std::string settings_of(const scheduler::RunOptions& options) {
  std::string text = "--threads " + std::to_string(options.threads);
  text += " --max-heap " + std::to_string(options.max_heap_bytes);
  for (const std::int64_t argument : options.arguments) {
    text += " " + std::to_string(argument);
  }
  text += options.nursery_bytes != 0 ? ", PICALC_NURSERY=" + std::to_string(options.nursery_bytes) : "";
  return text + (options.stress ? ", PICALC_STRESS=1" : "");
}

inline std::string settings_of(const driver::Request& request) {
  std::string text = request.strategy == Strategy::Name ? "--encoding name" : "";
  text += request.strategy == Strategy::Value ? "--encoding value" : "";
  text += request.strategy == Strategy::Need ? "--encoding need" : "";
  text += request.language == Dialect::Process ? " --language pi" : "";
  text += request.mode == driver::Mode::Sequential ? " --sequential" : "";
  text += request.mode == driver::Mode::Literal ? " --literal" : "";
  text += request.passes.none() ? " -O0" : "";
  return text + (request.analyse_channels ? "" : ", without channel analysis");
}

/// The time limit turns a hang into a failure.
inline scheduler::RunOptions on(const Schedule& schedule, std::int64_t argument = 0) {
  scheduler::RunOptions options;
  options.arguments = {argument};
  options.threads = schedule.threads;
  options.nursery_bytes = schedule.nursery_bytes;
  options.stress = schedule.stress;
  options.timeout_seconds = 60;
  return options;
}

inline scheduler::RunOptions within(std::size_t max_heap_bytes, scheduler::RunOptions options) {
  options.max_heap_bytes = max_heap_bytes;
  return options;
}

/// The optimiser can remove what a test of the runtime is about, and can spoil it. So those tests run twice, the second
/// time with PICALC_TEST_UNOPTIMIZED set.
inline optimizer::Passes usual_passes() {
  return std::getenv("PICALC_TEST_UNOPTIMIZED") != nullptr ? optimizer::Passes() : optimizer::all_passes;
}

inline driver::Request lambda_request(std::string text, Strategy strategy = Strategy::Need,
                                      driver::Mode mode = driver::Mode::Parallel) {
  return {.name = "test.lam",
          .bytes = std::move(text),
          .strategy = strategy,
          .mode = mode,
          .passes = usual_passes(),
          .check_stages = true};
}

inline driver::Request process_request(std::string text) {
  return {.name = "test.pi", .bytes = std::move(text), .language = Dialect::Process, .check_stages = true};
}

inline driver::Request without_analysis(driver::Request request) {
  request.analyse_channels = false;
  return request;
}

inline std::array<driver::Request, 2> with_and_without_analysis(const std::string& process) {
  return {process_request(process), without_analysis(process_request(process))};
}

/// A finished run, with all that a failed check should show.
struct Ran : driver::CapturedRun {
  std::string context;

  [[nodiscard]] bool says(std::string_view part) const { return message.find(part) != std::string::npos; }

  void check_answer(std::string_view answer) const {
    INFO(context);
    CHECK(outcome == scheduler::Outcome::Finished);
    CHECK(output == std::string(answer) + '\n');
  }

  void check_failure(std::string_view part) const {
    INFO(context);
    CAPTURE(part);
    CHECK(outcome == scheduler::Outcome::Failed);
    CHECK(says(part));
  }
};

/// `compile_and_run` for many runs of one compilation.
class Program {
public:
  explicit Program(driver::Request request) : request_(std::move(request)), loaded_(compile()) {}

  [[nodiscard]] Ran run(scheduler::RunOptions options) const {
    std::string output;
    options = driver::options_for(request_.mode, std::move(options));
    options.captured_output = options.output_descriptor == 1 ? &output : nullptr;
    std::string context = settings_of(options) + ", " + settings_of(request_) + "\n" + request_.bytes;
    INFO(context); // doctest shows it if the run crashes.
    scheduler::RunResult result = scheduler::run(loaded_.image(), options);
    context += "\n" + result.message;
    return {{std::move(result), std::move(output)}, context};
  }

private:
  [[nodiscard]] std::string compile() const {
    INFO(settings_of(request_), "\n", request_.bytes);
    return driver::compile(request_);
  }

  driver::Request request_;
  native::LoadedProgram loaded_;
};

} // namespace picalc
