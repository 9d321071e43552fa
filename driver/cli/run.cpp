#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/report.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/object_cache.hpp"
#include "native/loader.hpp"
#include "picalc/source.hpp"

#include <memory>

namespace picalc::cli {
namespace {

using scheduler::Outcome;

class Run {
public:
  explicit Run(const Invocation& invocation)
      : invocation_(invocation), settings_(host::with_environment(invocation.settings)),
        limit_(invocation.timeout_seconds), report_(invocation) {}

  /// The report is written however this ends.
  host::ExitCode perform() {
    try {
      prepare();
      return execute();
    } catch (const Refusal&) {
      report_early_end(std::nullopt);
      throw;
    } catch (const host::UsageError&) {
      report_early_end(std::nullopt);
      throw;
    } catch (const std::exception& error) {
      report_early_end(host::is_out_of_memory(error) ? Outcome::HeapExhausted : Outcome::Failed);
      throw;
    }
  }

private:
  void prepare() {
    const Watchdog watchdog(limit_, [this](Outcome outcome) { report_early_end(outcome); });
    const driver::Request request = read_program(invocation_);
    compiled_ = invocation_.no_cache ? driver::Compiled{driver::compile(request)} : driver::compile_cached(request);
    program_ = std::make_unique<native::LoadedProgram>(compiled_.object);
  }

  host::ExitCode execute() {
    const double compile_seconds = limit_.elapsed();
    scheduler::RunOptions options = driver::options_for(invocation_.request.mode, host::run_options(settings_));
    options.timeout_seconds = limit_.remaining();
    options.trace = invocation_.trace.has_value();
    const scheduler::RunResult result = scheduler::run(program_->image(), options);
    host::exit_on_interrupt();

    // The scheduler knows only what compilation left of the time limit.
    host::print_ending(result.outcome, result.outcome == Outcome::TimedOut ? limit_.message() : result.message);
    const bool reported =
        report_.write({result.outcome, compile_seconds, compiled_.cache_hit, result.statistics, result.trace});
    const host::ExitCode code = host::exit_code(result.outcome);
    return code == host::ExitCode::Success && !reported ? host::ExitCode::Failed : code;
  }

  void report_early_end(std::optional<Outcome> outcome) const {
    report_.write({.outcome = outcome, .compile_seconds = limit_.elapsed()});
  }

  const Invocation& invocation_;
  host::RunSettings settings_;
  TimeLimit limit_;
  Report report_;
  driver::Compiled compiled_;
  std::unique_ptr<native::LoadedProgram> program_;
};

} // namespace

host::ExitCode run(const Invocation& invocation) { return Run(invocation).perform(); }

} // namespace picalc::cli
