#include "tests/encodings/stages.hpp"
#include "tests/support/random_lambda.hpp"

#include <doctest/doctest.h>

#include <fstream>
#include <optional>
#include <sstream>

namespace picalc::encodings {
namespace {

/// A process takes many steps for each node of the λ-term.
constexpr std::uint64_t steps_per_node = 200;

std::optional<Outcome> reference_outcome(const std::string& program, Strategy strategy, std::uint64_t fuel) {
  try {
    const Outcome outcome = Stages(program, strategy, Mode::Sequential).evaluate(fuel);
    return outcome.kind == Outcome::Kind::OutOfFuel ? std::nullopt : std::optional(outcome);
  } catch (const Refusal&) {
    // Recursive data has no meaning under call-by-value.
    REQUIRE(strategy == Strategy::Value);
    return std::nullopt;
  }
}

void check_outcome(const Outcome& actual, const Outcome& expected) {
  CHECK(actual.output == expected.output);
  // To the reference reducer, a value that needs itself is a demand that waits for ever.
  if (expected.message.ends_with("needs its own value")) {
    CHECK(actual.kind == Outcome::Kind::Deadlock);
  } else {
    CHECK(actual.kind == expected.kind);
    CHECK(actual.position.offset == expected.position.offset);
  }
}

void check_read_back(const Outcome& reread, const Outcome& original) {
  CHECK(reread.kind == original.kind);
  CHECK(reread.output == original.output);
  CHECK(reread.communications == original.communications);
}

/// Returns the number of strategies under which the program ends.
std::size_t check_agreement(const std::string& program, std::uint64_t fuel, std::uint64_t seed = 0) {
  CAPTURE(program);
  std::size_t compared = 0;
  for (const Strategy strategy : all_strategies) {
    CAPTURE(strategy);
    const std::optional<Outcome> expected = reference_outcome(program, strategy, fuel);
    if (!expected) {
      continue;
    }
    ++compared;
    for (const Mode mode : all_modes) {
      CAPTURE(mode);
      const Stages stages(program, strategy, mode);
      const Outcome actual = stages.reduce(fuel * steps_per_node, seed);
      check_outcome(actual, *expected);
      // Reading back costs more than all the rest, so the modes take turns.
      if (mode == all_modes[(seed + compared) % all_modes.size()]) {
        check_read_back(stages.reduce_printed(fuel * steps_per_node), actual);
      }
    }
  }
  return compared;
}

TEST_CASE("random programs behave as the reference evaluator says") {
  constexpr std::uint64_t programs = 100;
  std::size_t compared = 0;
  for (std::uint64_t seed = 0; seed < programs; ++seed) {
    CAPTURE(seed);
    compared += check_agreement(random_lambda_program(seed), 5'000, seed);
  }
  CHECK(compared > 2 * programs);
}

TEST_CASE("the samples behave as the reference evaluator says") {
  for (const std::string name : {"nfib", "primes", "totients"}) {
    std::ostringstream text;
    text << std::ifstream(PICALC_SOURCE_DIR "/samples/" + name + ".lam").rdbuf();
    CHECK(check_agreement(text.str(), 20'000) > 0);
  }
}

TEST_CASE("the first failure from the left is the one reported") {
  for (const char* body : {
           "1 / 0 + bad 1",
           "bad 1 + 1 / 0",
           "bad 1 + bad 2",
           "id 1 + 1 / 0 + bad 2",
           "(1 / 0) (bad 1)",
           "5 (bad 1)",
           "5 (1 / 0)",
           "id 5 1 (bad 2)",
           "seq (1 / 0) (bad 1)",
           "seq (arg 9) 1",
           "arg 9 + error \"late\"",
           "let a = 1 / 0; b = bad 1 in b + a",
           "let a = id 1; b = 1 / 0; c = bad 1 in c + b + a",
           "three (id 1) (1 / 0) (bad 1)",
           "three (1 / 0) (bad 1) (bad 2)",
           "three (id 1) (bad 1) (1 / 0)",
           "Triple (id 1) (1 % 0) (1 / 0)",
           "at (1 / 0) (bad 1)",
           "at 3 (bad 1)",
           "par (bad 1) (1 / 0)",
           "case 1 / 0 of { n -> bad n }",
           "1 + (case id 1 of { 2 -> 3 })",
       }) {
    const std::string prelude = "let id x = x; bad n = error \"bad\"; three a b c = a + b + c in ";
    CHECK(check_agreement(prelude + body, 1'000) == 3);
  }
}

TEST_CASE("a value that is not a boolean is blamed on what tests it") {
  for (const char* program : {
           "True && 5",
           "5 && True",
           "if True && 5 then 1 else 2",
           "if False || (5 || True) then 1 else 2",
           "if not (True && 5) then 1 else 2",
           "not (not 5)",
           "if (if 1 < 2 then 5 else True) then 1 else 2",
           "if (case 1 of { 0 -> True; n -> n }) && True then 1 else 2",
           "if at 0 (True && 5) then 1 else 2",
           R"(if \x. x then 1 else 2)",
       }) {
    CHECK(check_agreement(program, 1'000) == 3);
  }
}

TEST_CASE("corner cases of binding and calling") {
  for (const char* program : {
           "let x = x in x",
           "let x = y + 1; y = x in x",
           "let xs = Cons 1 ys; ys = Cons 2 xs in case ys of { Cons a r -> case r of { Cons b s -> a * 10 + b } }",
           "let f a b = if a then g False b else b; g = f in g True 7",
           "let a = 1 + 2; b = a; c = b in Pair (c + c) b",
           "let add a b c = a + b + c; twice f x = f (f x) in twice (add 1 2) (add 1 2 3)",
           R"(let k a = \b. a; id x = x in id k 1 2 + k id 0 3)",
           R"((\a b c. a - c) 5 0 1 + (let p = (\a b. a * b) 2 in p 3 + p 4))",
           R"(let f _ _ = 1 in (\g. g 1 2) f)",
           "let id x = x in Both (id 1) 2 (id 3) (4 + 5) (id 6)",
           "let id x = x; a = id 1; n = 2; b = id n; c = id 3; d = id a in Row a b c d",
       }) {
    CHECK(check_agreement(program, 1'000) > 0);
  }
}

} // namespace
} // namespace picalc::encodings
