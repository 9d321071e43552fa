#include "driver/teaching.hpp"

#include "encodings/interleavings/interleavings.hpp"
#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/to_process.hpp"
#include "picalc/deep_stack.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/pi/parser.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace picalc::driver {
namespace {

using Verdict = StepResult::Verdict;

const lambda::Term& written_term(Unit& unit, const Request& request) {
  if (request.language == Dialect::Haskell) {
    throw Refusal(request.name + ": error: the papers' calculi have no input or output, so `step` and `transform` "
                                 "take no Haskell; write the term as .lam");
  }
  if (request.language == Dialect::Process) {
    throw Refusal(request.name + ": error: this needs a λ-program; a process has only `picalc step --on pi`");
  }
  return *lambda::parse(unit);
}

const pi::Process& literal_process(Unit& unit, const Request& request) {
  if (request.language == Dialect::Process) {
    return *pi::parse(unit);
  }
  const lambda::Term& term = written_term(unit, request);
  if (request.strategy == Strategy::Value) {
    lambda::require_call_by_value(unit, term);
  }
  const cps::Term* passing = encodings::literal_cps(unit, term, request.strategy);
  return *encodings::to_process(unit, *encodings::name_values(unit, *passing));
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string outcome_text(const steps::Trace& trace) {
  const std::string after = counted(trace.steps, "step");
  const std::string& text = trace.ending.text;
  switch (trace.ending.kind) {
  case steps::Ending::Kind::Answer:
    return fmt::format("answer after {}: {}", after, text);
  case steps::Ending::Kind::FreeVariable:
    return fmt::format("stuck after {}: on the free variable `{}`", after, text);
  case steps::Ending::Kind::Failure:
    return fmt::format("stuck after {}: {}", after, text);
  case steps::Ending::Kind::DoubleAssignment:
    return fmt::format("stuck after {}: on a double assignment to `{}`", after, text);
  case steps::Ending::Kind::OutOfSteps:
    return fmt::format("out of steps after {}; --max-steps allows more", trace.steps);
  default:
    return fmt::format("too large after {}: a term may have {} nodes, and a state {} MiB of text", after,
                       steps::max_term_nodes, steps::max_state_bytes >> 20);
  }
}

Verdict verdict_on(steps::Ending::Kind kind) {
  if (kind == steps::Ending::Kind::OutOfSteps || kind == steps::Ending::Kind::TooLarge) {
    return Verdict::LimitReached;
  }
  return kind == steps::Ending::Kind::Answer ? Verdict::Finished : Verdict::Stuck;
}

Verdict verdict_on(interleavings::Ending::Kind kind) {
  using Kind = interleavings::Ending::Kind;
  if (kind == Kind::OutOfSteps || kind == Kind::TooLarge) {
    return Verdict::LimitReached;
  }
  return kind == Kind::Answer || kind == Kind::Quiet ? Verdict::Finished : Verdict::Stuck;
}

Verdict verdict_on(const interleavings::Report& report) {
  const auto is_bad = [](const auto& reachable) { return verdict_on(reachable.ending.kind) == Verdict::Stuck; };
  if (std::ranges::any_of(report.endings, is_bad)) {
    return Verdict::Stuck;
  }
  return report.search == interleavings::Report::Search::Complete ? Verdict::Finished : Verdict::LimitReached;
}

/// One `picalc step`.
class Stepping {
public:
  Stepping(const Request& request, const StepOptions& options, const Write& write)
      : request_(request), options_(options), write_(write), unit_(Source(request.name, request.bytes)),
        writer_(options.format, dialect(), write) {}

  StepResult run() {
    if (options_.calculus) {
      return reduce(written_term(unit_, request_));
    }
    const pi::Process& process = literal_process(unit_, request_);
    if (options_.interleavings == Interleavings::Graph) {
      write_(interleavings::dot(unit_, process, search_options(), options_.format.notation));
      return {};
    }
    return options_.interleavings == Interleavings::All ? explore(process) : communicate(process);
  }

private:
  [[nodiscard]] Dialect dialect() const {
    const std::optional<steps::Calculus> calculus = options_.calculus;
    const bool passes_names = !calculus || calculus == steps::Calculus::Cps || calculus == steps::Calculus::Named;
    return passes_names ? Dialect::Process : Dialect::Lambda;
  }

  StepResult reduce(const lambda::Term& term) {
    steps::Options options{
        .calculus = *options_.calculus, .strategy = request_.strategy, .arguments = options_.arguments};
    options.max_steps = options_.limit.value_or(options.max_steps);
    const steps::Trace trace = steps::trace(
        unit_, term, options, [this](std::string_view rule, const std::string& before) { writer_.step(rule, before); });
    writer_.last(trace.term);
    StepResult result = conclude(verdict_on(trace.ending.kind), outcome_text(trace));
    if (trace.ending.kind == steps::Ending::Kind::Failure) {
      add_diagnostic(result, trace.ending.position, trace.ending.text);
    }
    return result;
  }

  StepResult communicate(const pi::Process& process) {
    interleavings::TraceOptions options{.seed = options_.seed, .arguments = options_.arguments};
    options.max_steps = options_.limit.value_or(options.max_steps);
    const interleavings::Trace trace =
        interleavings::trace(unit_, process, options, [this](const interleavings::Step& step) { write_step(step); });
    writer_.last(trace.term);
    StepResult result =
        conclude(verdict_on(trace.ending.kind), fmt::format("{}, with {}\n{}", counted(trace.steps, "step"),
                                                            counted(trace.communications, "communication"),
                                                            interleavings::describe(unit_, trace.ending)));
    if (trace.ending.kind == interleavings::Ending::Kind::Failure) {
      add_diagnostic(result, trace.ending.position, trace.ending.text);
    }
    return result;
  }

  StepResult explore(const pi::Process& process) {
    const interleavings::Report report = interleavings::explore(unit_, process, search_options());
    std::string text = interleavings::describe(unit_, report);
    if (report.deadlock) {
      std::ranges::for_each(report.deadlock->steps, [this](const interleavings::Step& step) { write_step(step); });
      text = fmt::format("that is a shortest trace to a process that cannot move: {}\n{}",
                         counted(report.deadlock->steps.size(), "step"), text);
    }
    writer_.last(report.deadlock ? report.deadlock->end.term : "");
    text.erase(text.find_last_not_of('\n') + 1);
    return conclude(verdict_on(report), text);
  }

  [[nodiscard]] interleavings::ExploreOptions search_options() const {
    interleavings::ExploreOptions options{.arguments = options_.arguments};
    options.bound = options_.limit.value_or(options.bound);
    return options;
  }

  void write_step(const interleavings::Step& step) { writer_.step(step.rule, step.term, step.printed); }

  /// A JSON list has room only for steps.
  StepResult conclude(Verdict verdict, const std::string& outcome) {
    if (options_.format.json) {
      return {verdict, outcome};
    }
    writer_.remark(outcome);
    return {verdict, ""};
  }

  void add_diagnostic(StepResult& result, Position position, const std::string& message) const {
    result.message += fmt::format("{}{}: error: {}\n{}", result.message.empty() ? "" : "\n",
                                  unit_.source.place(position), message, unit_.source.excerpt(position));
  }

  const Request& request_;
  const StepOptions& options_;
  const Write& write_;
  Unit unit_;
  TraceWriter writer_;
};

} // namespace

StepResult step(const Request& request, const StepOptions& options, const Write& write) {
  StepResult result;
  on_deep_stack([&] { result = Stepping(request, options, write).run(); });
  return result;
}

transforms::Result transform(const Request& request, const transforms::Transform& which,
                             const transforms::Options& options) {
  transforms::Result result;
  on_deep_stack([&] {
    Unit unit(Source(request.name, request.bytes));
    result = which.run(unit, written_term(unit, request), options);
  });
  return result;
}

std::string show(const Request& request, Stage stage, Notation notation) {
  std::string text = show(request, stage);
  text.pop_back();
  const bool is_lambda = stage == Stage::Core || stage == Stage::Optimized;
  return in_notation(text, is_lambda ? Dialect::Lambda : Dialect::Process, notation) + '\n';
}

} // namespace picalc::driver
