#include "driver/cli/commands.hpp"
#include "driver/cli/program_input.hpp"
#include "driver/cli/watchdog.hpp"
#include "driver/host/usage_error.hpp"

#include <unistd.h>

#include <system_error>

namespace picalc::cli {
namespace {

using steps::Calculus;

struct ReaderLeft {};

void write_trace(std::string_view text) {
  const std::error_code error = host::write_all(STDOUT_FILENO, text);
  if (error == std::errc::broken_pipe) {
    throw ReaderLeft{};
  }
  if (error) {
    throw std::system_error(error, "cannot write to standard output");
  }
}

std::optional<Calculus> chosen_calculus(const StepChoices& choices, Dialect language) {
  const bool is_for_processes = choices.seed || choices.explore || choices.dot;
  if (!choices.on) {
    return is_for_processes || language == Dialect::Process ? std::nullopt : std::optional(Calculus::Lambda);
  }
  if (is_for_processes && choices.on->calculus) {
    throw host::UsageError("--seed, --explore and --dot are for --on pi; the other calculi have one next step");
  }
  return choices.on->calculus;
}

Strategy strategy_for(std::optional<Calculus> calculus, std::optional<Strategy> chosen) {
  if (calculus == Calculus::Joins && chosen.value_or(Strategy::Name) != Strategy::Name) {
    throw host::UsageError("--on joins is call-by-name; leave out --encoding, or use --on machine");
  }
  const bool is_lazy = calculus == Calculus::Distance || calculus == Calculus::Annotated;
  if (is_lazy && chosen.value_or(Strategy::Need) != Strategy::Need) {
    throw host::UsageError(
        "--on distance and --on annotated are call-by-need; leave out --encoding, or use --on lambda");
  }
  return chosen.value_or(Strategy::Need);
}

driver::StepOptions step_options(const Invocation& invocation, Dialect language) {
  const StepChoices& choices = invocation.stepping;
  const auto searched = choices.explore ? driver::Interleavings::All : driver::Interleavings::One;
  return {.calculus = chosen_calculus(choices, language),
          .interleavings = choices.dot ? driver::Interleavings::Graph : searched,
          .limit = choices.max_steps,
          .seed = choices.seed.value_or(0),
          .arguments = invocation.settings.arguments,
          .format = {invocation.notation, choices.json}};
}

host::ExitCode exit_code_of(driver::StepResult::Verdict verdict) {
  if (verdict == driver::StepResult::Verdict::Finished) {
    return host::ExitCode::Success;
  }
  return verdict == driver::StepResult::Verdict::Stuck ? host::ExitCode::Failed : host::ExitCode::LimitReached;
}

} // namespace

host::ExitCode step(const Invocation& invocation) {
  const TimeLimit limit(invocation.timeout_seconds);
  const Watchdog watchdog(limit);
  driver::Request request = read_program(invocation);
  const driver::StepOptions options = step_options(invocation, request.language);
  request.strategy = strategy_for(options.calculus, invocation.encoding);
  try {
    const driver::StepResult result = driver::step(request, options, write_trace);
    host::print_message(result.message);
    return exit_code_of(result.verdict);
  } catch (const ReaderLeft&) {
    return host::ExitCode::Success;
  }
}

} // namespace picalc::cli
