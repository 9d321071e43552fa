#include "tests/picalc/programs.hpp"
#include "tests/support/random_lambda.hpp"

#include <doctest/doctest.h>

#include <set>

namespace picalc {
namespace {

std::string result(std::string_view program, Strategy strategy) {
  return summary(LambdaProgram(program).evaluate(strategy));
}

void check_under(std::initializer_list<Strategy> strategies, std::initializer_list<Example> examples) {
  for (const Example& example : examples) {
    CAPTURE(example.program);
    for (const Strategy strategy : strategies) {
      CAPTURE(strategy);
      CHECK(result(example.program, strategy) == example.expected);
    }
  }
}

void check_always(std::initializer_list<Example> examples) {
  check_under({Strategy::Name, Strategy::Value, Strategy::Need}, examples);
}

TEST_CASE("integers wrap at 64 bits, and division rounds down") {
  check_always({
      {"2 + 3 * 4 - 10 / 2 - 1", "8"},
      {"Row (7 / 2) (-7 / 2) (7 / -2) (-7 / -2) (-6 / 2)", "Row 3 (-4) (-4) 3 (-3)"},
      {"Row (7 % 2) (-7 % 2) (7 % -2) (-7 % -2) (-6 % 2)", "Row 1 1 (-1) (-1) 0"},
      {"4611686018427387903 + 1", "4611686018427387904"},
      {"9223372036854775807 + 1", "-9223372036854775808"},
      {"-9223372036854775808 - 1", "9223372036854775807"},
      {"4294967296 * 4294967297", "4294967296"},
      {"-9223372036854775808 / -1", "-9223372036854775808"},
      {"-9223372036854775808 % -1", "0"},
      {"- (-9223372036854775808)", "-9223372036854775808"},
  });
}

TEST_CASE("comparisons and booleans") {
  check_always({
      {"Row (1 < 1) (1 <= 1) (2 > 1) (1 >= 2) (1 == 1) (1 /= 1)", "Row False True True False True False"},
      {"Row (Nil == Nil) (Cons 1 Nil == Nil) (True /= False)", "Row True False True"},
      {"Row (False && 1 / 0) (True || 1 / 0) (True && 5) (not True)", "Row False True 5 False"},
  });
}

TEST_CASE("functions, bindings and case") {
  check_always({
      {R"(let twice f x = f (f x) in twice twice (\n. n * 2) 1)", "16"},
      {"let even n = n == 0 || odd (n - 1); odd n = n /= 0 && even (n - 1) in even 7", "False"},
      {"let a = b + 1; b = 2 in a", "3"},
      {R"(let x = 1 in let f y = x in (\x. f 0) 2)", "1"},
      {R"(let if c a b = c a b; True a b = a; not = 5 in if True not 0)", "5"},
      {"case 2 of { Nil -> 0; 1 -> 1; n -> n * 10; 2 -> 2 }", "20"},
      {"case Pair 1 2 of { Pair _ b -> b }", "2"},
      {R"(Row (\x. x) (Some (-1)) Nil not)", "Row <function> (Some (-1)) Nil <function>"},
      {"Row (arg 1) (arg 2) nodes (at 0 1) (seq 1 2) (par (1 / 0) 3)", "Row 6 (-7) 1 1 2 3"},
  });
}

TEST_CASE("a failure names its place") {
  check_always({
      {"1 +\n error \"no\"", "[2:2: no]"},
      {"1 / 0 + 1 % 0", "[1:3: division by zero]"},
      {"Nil + 1 % 0", "[1:9: division by zero]"},
      {"1 + not", "[1:3: expected an integer, but found a function]"},
      {"1 + 2 3", "[1:5: expected a function, but found an integer]"},
      {"if 1 then 2 else 3", "[1:1: expected True or False, but found an integer]"},
      {"Nil || True", "[1:5: expected True or False, but found data]"},
      {"1 == Nil", "[1:3: cannot compare an integer with data]"},
      {"Some 1 == Some 1", "[1:8: cannot compare the fields of data]"},
      {"case 1 of { Nil -> 0 }", "[1:1: no arm of this case matches an integer]"},
      {"case 1 / 0 of { _ -> 0 }", "[1:8: division by zero]"},
      {"seq (1 / 0) 2", "[1:8: division by zero]"},
      {"arg 3", "[1:1: there is no argument 3]"},
      {"arg 0", "[1:1: there is no argument 0]"},
      {"at 1 2", "[1:1: there is no node 1]"},
  });
}

TEST_CASE("only call-by-value evaluates what is not needed") {
  const std::string argument = R"((\x. 1) (1 / 0))";
  const std::string binding = "let x = 1 / 0 in 1";
  const std::string field = "Pair 1 (1 / 0)";
  check_under({Strategy::Name, Strategy::Need},
              {{argument, "1"}, {binding, "1"}, {field, "Pair 1 [1:11: division by zero]"}});
  check_under({Strategy::Value}, {{argument, "[1:12: division by zero]"},
                                  {binding, "[1:11: division by zero]"},
                                  {field, "[1:11: division by zero]"}});
}

TEST_CASE("only call-by-name repeats work") {
  const char* doubling = "let f n x = if n == 0 then x else f (n - 1) (x + x) in f 40 1";
  check_under({Strategy::Value, Strategy::Need}, {{doubling, "1099511627776"}});
  CHECK(result(doubling, Strategy::Name) == "[out of fuel]");
}

TEST_CASE("a partly applied built-in shares its operand") {
  const char* doubling = "let f n = if n == 0 then 0 else let g = at (f (n - 1)) in g 0 + g 0 in f 40";
  check_under({Strategy::Value, Strategy::Need}, {{doubling, "0"}});
}

TEST_CASE("a value that needs itself is named") {
  CHECK(result("let a = b + 1; b = a in b", Strategy::Need) == "[1:16: `b` needs its own value]");
  CHECK(result("let a = a in a", Strategy::Name) == "[out of fuel]");
}

TEST_CASE("an endless answer prints as it is produced") {
  CHECK(result("let from n = Cons n (from (n + 1)) in from 1", Strategy::Need).starts_with("Cons 1 (Cons 2 (Cons 3 ("));
  CHECK(result("let ones = Cons 1 ones in ones", Strategy::Need).ends_with("[out of fuel]"));
}

TEST_CASE("the λ samples") {
  const auto answer = [](std::string_view file) {
    return summary(LambdaProgram(sample_text(file)).evaluate(Strategy::Need, 1'000'000));
  };
  CHECK(answer("nfib.lam") == "25");
  CHECK(answer("primes.lam") == "Cons 2 (Cons 3 (Cons 5 (Cons 7 (Cons 11 (Cons 13 Nil)))))");
  CHECK(answer("queens.lam") == "4");
  CHECK(answer("totients.lam") == "12");
}

TEST_CASE("most random programs have an answer, which is the same under name and need") {
  constexpr std::uint64_t programs = 300;
  std::size_t answers = 0;
  std::set<std::string> failures;
  for (std::uint64_t seed = 0; seed < programs; ++seed) {
    CAPTURE(seed);
    const LambdaProgram program(random_lambda_program(seed));
    const Outcome by_need = program.evaluate(Strategy::Need);
    if (by_need.kind == Outcome::Kind::Failure) {
      failures.insert(by_need.message);
    } else if (by_need.kind == Outcome::Kind::Answer) {
      ++answers;
      const Outcome by_name = program.evaluate(Strategy::Name, 3'000);
      CHECK((by_name.kind == Outcome::Kind::OutOfFuel || summary(by_name) == summary(by_need)));
    }
  }
  CHECK(answers > programs * 3 / 4);
  CHECK(failures.size() >= 10);
}

} // namespace
} // namespace picalc
