#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "tests/encodings/transforms/applied.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_source.hpp"
#include "tests/support/same_term.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>

#include <vector>

namespace picalc::transforms {
namespace {

constexpr std::uint64_t source_fuel = 1000;
constexpr std::uint64_t result_fuel = 3'000'000;
constexpr std::array every_strategy{Strategy::Name, Strategy::Value, Strategy::Need};

/// A pure term, whose few names are often shadowed and often free.
std::string random_pure_term(RandomSource& random, std::size_t size) {
  if (size == 0) {
    return random.pick({"x", "y", "k", "w"});
  }
  if (random.one_in(3)) {
    const std::string parameter = random.pick({"x", "y", "k"});
    return "(\\" + parameter + ". " + random_pure_term(random, size - 1) + ")";
  }
  const std::size_t left = random.below(size);
  const std::string function = random_pure_term(random, left);
  return "(" + function + " " + random_pure_term(random, size - 1 - left) + ")";
}

std::string random_pure_term(std::uint64_t seed) {
  RandomSource random(seed);
  return random_pure_term(random, 1 + random.below(16));
}

/// Pure terms, and programs with every construct.
std::vector<std::string> random_terms(const Options& options) {
  std::vector<std::string> terms;
  for (const std::uint64_t seed : chosen_seeds(60)) {
    const std::string term = seed % 4 == 0 ? random_lambda_program(seed) : random_pure_term(seed);
    if (options.strategy == Strategy::Name || refusal("refocused", term).find("itself") == std::string::npos) {
      terms.push_back(term);
    }
  }
  return terms;
}

void check_agreement(const std::string& term, const std::vector<const char*>& names, const Options& options) {
  CAPTURE(term);
  const std::string expected = applied(names.front(), term, options).text;
  for (std::size_t i = 1; i < names.size(); ++i) {
    const Result actual = applied(names[i], term, options);
    INFO(std::string(names[i]), " gives ", actual.text, " for ", expected);
    CHECK((actual.text == expected || same_term(actual.text, expected)));
    CHECK(actual.administrative_redexes == 0);
  }
}

Outcome outcome_of(const std::string& program, Strategy strategy, std::uint64_t fuel) {
  Unit unit(Source("t.lam", program));
  return lambda::evaluate(unit, *lambda::parse(unit), strategy, {}, fuel);
}

/// Gives a result its last continuation. By name its fields are computations too, and are run in turn.
std::string runnable(const std::string& result, bool is_by_name) {
  if (!is_by_name) {
    return "(" + result + R"() (\v. v))";
  }
  return R"((let run m = case m (\v. v) of { Cons a b -> Cons (run a) (run b); Pair a b -> Pair (run a) (run b);
    Both a b -> Both (run a) (run b); Node a b c -> Node (run a) (run b) (run c); v -> v } in run) ()" +
         result + ")";
}

void check_run(const std::string& result, Strategy strategy, const Outcome& expected) {
  CAPTURE(strategy);
  const Outcome actual = outcome_of(result, strategy, result_fuel);
  CHECK(actual.kind == expected.kind);
  CHECK(actual.message == expected.message);
  if (expected.kind == Outcome::Kind::Answer) {
    CHECK(actual.output == expected.output);
  }
}

/// Returns whether there was an outcome to compare. The strategies that run the results take turns.
bool check_simulation(const std::string& program, Strategy strategy, const std::vector<const char*>& names,
                      std::size_t turn) {
  CAPTURE(program);
  const Options options{strategy, 20'000};
  const Outcome expected = outcome_of(program, strategy, source_fuel);
  if (expected.kind == Outcome::Kind::OutOfFuel ||
      refusal("plotkin", program, options).find("itself") != std::string::npos) {
    return false;
  }
  for (const std::string name : names) {
    CAPTURE(name);
    if (name == "fused" && refusal(name, program, options).find("no normal form") != std::string::npos) {
      continue;
    }
    // Its η-reductions may change which failure call-by-value meets first.
    const bool needs_laziness = name == "sabry-felleisen" && expected.kind == Outcome::Kind::Failure;
    check_run(runnable(applied(name, program, options).text, strategy == Strategy::Name),
              needs_laziness ? Strategy::Need : every_strategy.at(turn++ % every_strategy.size()), expected);
  }
  return true;
}

TEST_CASE("transform: the four derivations of Danvy and Nielsen agree") {
  for (const std::string& term : random_terms({})) {
    check_agreement(term, {four_derivations.begin(), four_derivations.end()}, {});
  }
}

TEST_CASE("transform: fused-keep-redexes equals danvy-filinski") {
  for (const std::string& term : random_terms({})) {
    check_agreement(term, {"danvy-filinski", "fused-keep-redexes", "tail-conscious"}, {Strategy::Value, 0});
  }
  for (const std::string& term : random_terms(by_name)) {
    check_agreement(term, {"danvy-filinski", "fused-keep-redexes"}, {Strategy::Name, 0});
  }
}

TEST_CASE("transform: fused is normalize after plotkin (Millikin, Theorem 1)") {
  for (const std::uint64_t seed : chosen_seeds(60)) {
    const Options options{seed % 2 == 0 ? Strategy::Name : Strategy::Value, 5000};
    const std::string term = random_pure_term(seed);
    const std::string unfused = applied("plotkin", term, options).text;
    CAPTURE(term);
    if (refusal("fused", term, options).empty()) {
      check_result("normalize", unfused, applied("fused", term, options).text);
    } else {
      CHECK(!refusal("normalize", unfused, options).empty());
    }
  }
}

TEST_CASE("transform: results have the outcome of their source") {
  const std::vector<const char*> either{"plotkin", "danvy-filinski", "fused"};
  const std::vector<const char*> strict{"plotkin",   "danvy-filinski", "fused",
                                        "refocused", "fischer",        "sabry-felleisen"};
  const std::vector<std::uint64_t> seeds = chosen_seeds(20);
  std::size_t compared = 0;
  for (const std::uint64_t seed : seeds) {
    const std::string program = random_lambda_program(seed);
    compared += check_simulation(program, Strategy::Value, strict, seed) ? 1 : 0;
    compared += check_simulation(program, Strategy::Name, either, seed) ? 1 : 0;
  }
  CHECK(compared >= seeds.size() / 2);
}

TEST_CASE("transform: normalize keeps the outcome by name") {
  for (const std::uint64_t seed : chosen_seeds(20)) {
    const std::string program = random_lambda_program(seed);
    const Outcome expected = outcome_of(program, Strategy::Name, source_fuel);
    CAPTURE(program);
    if (expected.kind != Outcome::Kind::OutOfFuel && refusal("normalize", program, {std::nullopt, 20'000}).empty()) {
      check_run(applied("normalize", program).text, Strategy::Name, expected);
    }
  }
}

TEST_CASE("transform: Plotkin's indifference") {
  const auto check_indifference = [](const std::string& program, Strategy source) {
    CAPTURE(program);
    const Outcome expected = outcome_of(program, source, source_fuel);
    const std::string result = runnable(applied("plotkin", program, {source}).text, false);
    for (const Strategy strategy : every_strategy) {
      const Outcome actual =
          outcome_of(result, strategy, expected.kind == Outcome::Kind::OutOfFuel ? 2000 : result_fuel);
      CHECK(actual.kind == expected.kind);
      CHECK(actual.output == expected.output);
    }
  };
  for (const Strategy source : {Strategy::Name, Strategy::Value}) {
    check_indifference(R"((\x. 1) ((\x. x x) (\x. x x)))", source);
    check_indifference(R"((\x. 1) (1 / 0))", source);
    for (const std::uint64_t seed : chosen_seeds(30)) {
      const std::string term = "(\\x y k w. " + random_pure_term(seed) + R"() (\a b. a) (\a. a a) (\a. a) 7)";
      check_indifference(term, source);
    }
  }
}

} // namespace
} // namespace picalc::transforms
