#include "tests/support/compiled/oracle.hpp"

#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/reducer.hpp"

namespace picalc::oracle {
namespace {

using driver::Mode;

constexpr std::uint64_t evaluation_fuel = 20'000;
/// A literal encoding takes many steps for each node of the λ-term.
constexpr std::uint64_t reduction_fuel = 200 * evaluation_fuel;

/// For the modes that need not see every schedule.
constexpr std::array few_schedules{Schedule{1}, Schedule{2, kibibyte, true}};

bool mentions(const Outcome& outcome, std::string_view part) { return outcome.message.find(part) != std::string::npos; }

/// The part of the runtime's message that the reference semantics fix. An empty `file` leaves the place open.
std::string expected_message(const Outcome& expected, const std::string& file) {
  if (expected.kind == Outcome::Kind::Deadlock) {
    return "error: deadlock";
  }
  // Any member of a cycle may be blamed, and either side of a communication.
  if (mentions(expected, " needs its")) {
    return "needs itself";
  }
  if (mentions(expected, "arity")) {
    return "a message of length";
  }
  const std::string place =
      file + ':' + std::to_string(expected.position.line) + ':' + std::to_string(expected.position.column);
  return (file.empty() ? "" : place) + ": error: ";
}

template <typename Schedules>
void check_runs(const driver::Request& request, const Schedules& schedules, const Outcome& expected,
                const std::string& file) {
  const Program program(request);
  for (const Schedule& schedule : schedules) {
    check_run(program.run(on(schedule)), expected, file);
  }
}

void check_literal(const driver::Request& request, const Outcome& expected) {
  const Outcome reduced = reduce(driver::show(request, driver::Stage::Pi));
  const Program program(request);
  for (const Schedule& schedule : few_schedules) {
    const Ran ran = program.run(on(schedule));
    check_run(ran, expected, request.name);
    if (reduced.kind == Outcome::Kind::Answer) {
      INFO(ran.context);
      CHECK(ran.statistics.communications.value_or(scheduler::Communications{}).total() == reduced.communications);
    }
  }
}

void check_modes(const std::string& program, Strategy strategy, const Outcome& expected) {
  INFO("the λ-program is\n", program);
  const driver::Request parallel = lambda_request(program, strategy);
  check_runs(parallel, all_schedules, expected, parallel.name);
  driver::Request as_written = parallel;
  as_written.passes.reset();
  check_runs(as_written, few_schedules, expected, parallel.name);
  if (program.find("#try") == std::string::npos) { // Its one-pass encoding needs the stack.
    check_runs(without_analysis(parallel), few_schedules, expected, parallel.name);
  }
  check_runs(lambda_request(program, strategy, Mode::Sequential), few_schedules, expected, parallel.name);
  check_literal(lambda_request(program, strategy, Mode::Literal), expected);

  // A saved process fails at a place in its own text.
  driver::Request saved = process_request(driver::show(parallel, driver::Stage::Pi));
  saved.strategy = strategy;
  check_runs(saved, few_schedules, expected, "");
}

} // namespace

std::optional<Outcome> evaluate(const std::string& program, Strategy strategy) {
  Unit unit(Source("test.lam", program));
  const lambda::Term& term = *lambda::parse(unit);
  if (strategy == Strategy::Value) {
    try {
      lambda::require_call_by_value(unit, term);
    } catch (const Refusal&) {
      return std::nullopt;
    }
  }
  const Outcome outcome = lambda::evaluate(unit, term, strategy, {0}, evaluation_fuel);
  return outcome.kind == Outcome::Kind::OutOfFuel ? std::nullopt : std::optional(outcome);
}

void check_run(const Ran& ran, const Outcome& expected, const std::string& file) {
  if (expected.kind == Outcome::Kind::Failure || expected.kind == Outcome::Kind::Deadlock) {
    CAPTURE(expected.message);
    ran.check_failure(expected_message(expected, file));
  } else {
    INFO(ran.context);
    CHECK(ran.outcome == scheduler::Outcome::Finished);
  }
  INFO(ran.context);
  CHECK(ran.output == expected.output);
}

Outcome reduce(const std::string& process, std::uint64_t seed) {
  Unit unit(Source("test.pi", process));
  return pi::reduce(unit, *pi::parse(unit), {0}, reduction_fuel, seed);
}

int check_lambda_program(const std::string& program) {
  int judged = 0;
  for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
    if (const std::optional<Outcome> expected = evaluate(program, strategy)) {
      check_modes(program, strategy, *expected);
      ++judged;
    }
  }
  return judged;
}

void check_process(const std::string& process, const Outcome& expected) {
  for (const driver::Request& request : with_and_without_analysis(process)) {
    check_runs(request, all_schedules, expected, request.name);
  }
}

} // namespace picalc::oracle
