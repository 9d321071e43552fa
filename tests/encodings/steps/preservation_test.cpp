// Maurer's theorems that observations are preserved (Corollaries 31 and 35, Theorem 37, Propositions 39 to 41).

#include "encodings/interleavings/interleavings.hpp"
#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/to_process.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "tests/encodings/stages.hpp"
#include "tests/encodings/steps/traces.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_source.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>

#include <map>

namespace picalc::steps {
namespace {

/// A pure term in the scope of `bound` variables. Some have a free variable, and self-application makes some diverge.
std::string pure_term(RandomSource& random, std::size_t depth, std::size_t bound) {
  if (depth == 0 || (bound > 0 && random.one_in(5))) {
    if (random.one_in(3)) {
      return random.pick({"a", "b", R"((\s. s s))", R"((\s. s s))", R"((\s. s s))"});
    }
    return bound == 0 ? R"((\i. i))" : "x" + std::to_string(random.below(bound));
  }
  if (random.one_in(4)) {
    return "(\\x" + std::to_string(bound) + ". " + pure_term(random, depth - 1, bound + 1) + ")";
  }
  const std::string function = pure_term(random, depth - 1, bound);
  return "(" + function + " " + pure_term(random, depth - 1, bound) + ")";
}

interleavings::Ending::Kind as_process(const std::string& program, Strategy strategy, std::uint64_t max_steps) {
  Unit unit(Source("test.lam", program));
  const cps::Term* term = encodings::literal_cps(unit, *lambda::parse(unit), strategy);
  const pi::Process* process = encodings::to_process(unit, *encodings::name_values(unit, *term));
  return interleavings::trace(unit, *process, {.max_steps = max_steps}, [](const auto&) {}).ending.kind;
}

interleavings::Ending::Kind counterpart(Ending::Kind kind) {
  if (kind == Ending::Kind::OutOfSteps) {
    return interleavings::Ending::Kind::OutOfSteps;
  }
  return kind == Ending::Kind::Answer ? interleavings::Ending::Kind::Answer : interleavings::Ending::Kind::Stuck;
}

/// Each calculus takes at least one step for each β of any other, so what the machine has not ended after many steps
/// must be running in the others after a few.
Ending::Kind check_observation(const std::string& program, Strategy strategy) {
  const Ending expected = finish(program, Calculus::Machine, strategy, 2000).ending;
  const std::uint64_t fuel = expected.kind == Ending::Kind::OutOfSteps ? 25 : 20'000;
  for (const Calculus calculus : calculi_with(strategy)) {
    CAPTURE(calculus);
    const Ending actual = finish(program, calculus, strategy, fuel).ending;
    CHECK(actual.kind == expected.kind);
    CHECK(actual.position == expected.position);
  }
  CHECK(as_process(program, strategy, fuel) == counterpart(expected.kind));
  return expected.kind;
}

TEST_CASE("answers, stuck terms and divergence are preserved from λ to CPS, π and the machines") {
  std::map<Ending::Kind, std::size_t> seen;
  const std::vector<std::uint64_t> seeds = chosen_seeds(40);
  for (const std::uint64_t seed : seeds) {
    RandomSource random(seed);
    const std::string program = pure_term(random, 3, 0);
    CAPTURE(program);
    for (const Strategy strategy : encodings::all_strategies) {
      CAPTURE(strategy);
      ++seen[check_observation(program, strategy)];
    }
  }
  CHECK((seen.size() == 3 || seeds.size() < 40));
}

TEST_CASE("each state of a λ-calculus is a program with the same outcome") {
  for (const std::uint64_t seed : chosen_seeds(15)) {
    RandomSource random(seed);
    const std::string program = pure_term(random, 3, 0);
    for (const Strategy strategy : encodings::all_strategies) {
      const Ending expected = finish(program, Calculus::Machine, strategy, 500).ending;
      for (const std::string& state : record(program, Calculus::Lambda, strategy, 6).states) {
        CAPTURE(state);
        const Ending actual = finish(unmarked(state), Calculus::Machine, strategy, 500).ending;
        CHECK(actual.kind == expected.kind);
        CHECK(actual.text == expected.text);
      }
    }
  }
}

/// The reference evaluator goes on into the fields of data, so only the start of its output is comparable.
void check_against(const Outcome& expected, const Ending& actual) {
  if (expected.output.empty()) {
    CHECK(actual.kind == Ending::Kind::Failure);
    CHECK((actual.position == expected.position || expected.message.ends_with("needs its own value")));
  } else {
    CHECK(actual.kind == Ending::Kind::Answer);
    CHECK(actual.text.substr(0, actual.text.find(' ')) ==
          expected.output.substr(0, expected.output.find_first_of(" \n")));
  }
}

/// The next program of `random` that has neither `#try` nor `#raise`.
std::string program_without_effects(RandomSource& random) {
  for (;;) {
    std::string program = random_lambda_program(random.below(1'000'000));
    if (encodings::occurrences(program, "#try") + encodings::occurrences(program, "#raise") == 0) {
      return program;
    }
  }
}

std::optional<Outcome> brief_outcome(const std::string& program, Strategy strategy) {
  Unit unit(Source("test.lam", program));
  const lambda::Term& term = *lambda::parse(unit);
  try {
    if (strategy == Strategy::Value) {
      lambda::require_call_by_value(unit, term);
    }
  } catch (const Refusal&) {
    return std::nullopt;
  }
  const Outcome outcome = lambda::evaluate(unit, term, strategy, {}, 80);
  return outcome.kind == Outcome::Kind::OutOfFuel ? std::nullopt : std::optional(outcome);
}

TEST_CASE("random programs of the whole language step to what the reference evaluator says") {
  std::size_t compared = 0;
  const std::vector<std::uint64_t> seeds = chosen_seeds(20);
  for (const std::uint64_t seed : seeds) {
    RandomSource random(seed);
    const std::string program = program_without_effects(random);
    CAPTURE(program);
    for (const Strategy strategy : encodings::all_strategies) {
      CAPTURE(strategy);
      const std::optional<Outcome> expected = brief_outcome(program, strategy);
      for (const Calculus calculus : expected ? calculi_with(strategy) : std::vector<Calculus>{}) {
        CAPTURE(calculus);
        check_against(*expected, finish(program, calculus, strategy, 20'000).ending);
        ++compared;
      }
    }
  }
  CHECK(compared >= seeds.size());
}

TEST_CASE("call-by-need never assigns twice") {
  for (const std::uint64_t seed : chosen_seeds(30)) {
    RandomSource random(seed);
    for (const std::string& program : {pure_term(random, 5, 0), program_without_effects(random)}) {
      CAPTURE(program);
      for (const Calculus calculus : {Calculus::Cps, Calculus::Named}) {
        CHECK(finish(program, calculus, Strategy::Need, 1000).ending.kind != Ending::Kind::DoubleAssignment);
      }
    }
  }
}

} // namespace
} // namespace picalc::steps
