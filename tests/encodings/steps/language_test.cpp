// What `.lam` has beyond the figures, and the limits.

#include "tests/encodings/stages.hpp"
#include "tests/encodings/steps/traces.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace picalc::steps {
namespace {

/// It prints every state, so that each form is printed too.
void check_everywhere(const char* program, Strategy strategy, Ending::Kind kind, std::string_view text) {
  CAPTURE(program);
  CAPTURE(strategy);
  for (const Calculus calculus : calculi_with(strategy)) {
    CAPTURE(calculus);
    const Ending ending = record(program, calculus, strategy).ending;
    CHECK(ending.kind == kind);
    CHECK(ending.text == text);
  }
}

void check_everywhere(const char* program, Ending::Kind kind, std::string_view text) {
  for (const Strategy strategy : encodings::all_strategies) {
    check_everywhere(program, strategy, kind, text);
  }
}

TEST_CASE("every form of .lam steps in every calculus") {
  const auto gives = [](const char* program, const char* text) {
    check_everywhere(program, Ending::Kind::Answer, text);
  };
  gives("arg 1 * 7 - nodes", "41");
  gives("not (1 < 2) || True && False", "False");
  gives(R"(seq 1 (par (error "no") (at 0 (#and 6 3))))", "2");
  gives(R"(case P (1 + 1) "s" of { Q -> 0; P a b -> P b a })", "P _ _");
  gives(R"(case \x. x of { 0 -> 0; f -> f "a" })", R"("a")");
  gives("let e b = if b then o False else 1; o b = e b in e True", "1");
  gives("join j = 1 in if jump j then 2 else 3", "1");
  gives("join l b = if b then jump l False else 4 in jump l True", "4");
}

TEST_CASE("every calculus is stuck on the same thing") {
  const auto fails = [](const char* program, const char* text) {
    check_everywhere(program, Ending::Kind::Failure, text);
  };
  fails("1 2", "expected a function, but found an integer");
  fails(R"((\x. x) + 1)", "expected an integer, but found a function");
  fails("1 / 0", "division by zero");
  fails(R"(error "no")", "no");
  fails("case 1 of { Nil -> 0 }", "no arm of this case matches an integer");
  check_everywhere(R"((\y. \x. y) x 1)", Ending::Kind::FreeVariable, "x");
  check_everywhere("ret print", Ending::Kind::FreeVariable, "ret");
  check_everywhere(R"(P z (error "late"))", Strategy::Value, Ending::Kind::FreeVariable, "z");
  check_everywhere("let a = b + 1; b = a in a", Strategy::Need, Ending::Kind::Failure, "`a` needs its own value");
}

TEST_CASE("substitution captures no free variable") {
  CHECK(record(R"((\x. \y. x) y)", Calculus::Lambda, Strategy::Name).states.back() == R"(\y1. y)");
}

TEST_CASE("call-by-need evaluates a field once, and ties recursive data") {
  const char* twice = "case Box (1 + 2) of { Box n -> n * n }";
  CHECK(std::ranges::count(record(twice, Calculus::Lambda, Strategy::Need).rules, "op") == 2);
  CHECK(std::ranges::count(record(twice, Calculus::Machine, Strategy::Need).rules, "op") == 2);
  CHECK(std::ranges::count(record(twice, Calculus::Lambda, Strategy::Name).rules, "op") == 3);
  const char* cycle = "let xs = Cons 1 (seq 0 xs) in case xs of { Cons a r -> case r of { Cons b s -> b } }";
  check_everywhere(cycle, Strategy::Need, Ending::Kind::Answer, "1");
  check_everywhere(cycle, Strategy::Name, Ending::Kind::Answer, "1");
  CHECK_THROWS_AS(record(cycle, Calculus::Lambda, Strategy::Value), Refusal);
}

TEST_CASE("an effect is refused at its place") {
  for (const char* program : {"1 + #try 2", "1 + #raise 2", "1 + #spawn 2"}) {
    CHECK_THROWS_WITH_AS(record(program, Calculus::Cps), doctest::Contains("test.lam:1:5: error: "), Refusal);
  }
}

TEST_CASE("an answer on the last step that is allowed is an answer") {
  CHECK(record(example_10, Calculus::Lambda, Strategy::Name, 4).ending.kind == Ending::Kind::Answer);
  const Recording cut = record(example_10, Calculus::Lambda, Strategy::Name, 3);
  CHECK(cut.ending.kind == Ending::Kind::OutOfSteps);
  CHECK(cut.states.back() == R"(«(\y. y) (\z. z)»)");
}

TEST_CASE("a term that grows without bound ends the reduction") {
  const char* growing = R"((\f. f f 0) (\f n. f f (T n n n n n n n n n n n n n n n n n n)))";
  CHECK(finish(growing, Calculus::Lambda, Strategy::Name, 1000).ending.kind == Ending::Kind::TooLarge);
}

} // namespace
} // namespace picalc::steps
