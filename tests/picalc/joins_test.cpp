#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/lambda/tail_jumps.hpp"
#include "tests/picalc/programs.hpp"
#include "tests/picalc/repeat.hpp"
#include "tests/support/random_lambda.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

namespace picalc {
namespace {

TEST_CASE("a jump discards its evaluation context") {
  for (const auto& [program, expected] : {
           Example{"join j x y = x - y in jump j 5 3", "2"},
           Example{"join j x = x in case (jump j 2) 3 of { 0 -> 1 }", "2"},
           Example{"1 + (join j = 2 in if jump j then 3 else 4)", "3"},
           Example{"join go n a = if n == 0 then jump end a else jump go (n - 1) (a + n); end a = a in jump go 4 0",
                   "10"},
           Example{"let join a = a; jump a b = b in join (jump 1 2)", "2"},
           Example{"let a = join 1; join x = x; f join y = y in f 0 a", "1"},
           Example{"let a = join if = 1; b = jump if in jump b; c = 2 in a + c", "3"},
       }) {
    CAPTURE(program);
    for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
      CHECK(summary(LambdaProgram(program).evaluate(strategy)) == expected);
    }
  }
}

TEST_CASE("the arguments of a jump are passed as the strategy says") {
  const LambdaProgram program("join j x = 1 in jump j (1 / 0)");
  CHECK(summary(program.evaluate(Strategy::Need)) == "1");
  CHECK(program.evaluate(Strategy::Value).kind != Outcome::Kind::Answer);
}

TEST_CASE("free variables called `join` and `jump` keep their names when printed") {
  Unit unit(Source("open.lam", "join (jump x)"));
  CHECK(lambda::print(unit, *lambda::parse(unit)) == "join (jump x)");
}

TEST_CASE("a jump that breaks the rules is refused") {
  for (const auto& [program, expected] : {
           Example{"join j x = x in jump j", "1:17: error: `j` takes 1 argument, but this jump has 0"},
           Example{"join j = 1 in j", "1:15: error: `j` is a join point, not a value"},
           Example{"join j = 1 in let f = 1 in jump f", "1:28: error: `f` is not a join point"},
           Example{R"(join j = 1 in \x. jump j)", "1:19: error: `j` cannot be reached from here"},
       }) {
    CHECK(lambda_refusal(program).starts_with("t.lam:" + expected));
  }
  for (const std::string body : {"f (jump j)", "Box (jump j)", "let x = jump j in x", "1 + jump j", "True && jump j",
                                 "not (jump j)", "seq (jump j) 1", "par (jump j) 1", "at 0 (jump j)"}) {
    CHECK(lambda_refusal("join j = 1 in " + body).find("cannot be reached") != std::string::npos);
  }
}

TEST_CASE("the checker enforces the rules for jumps") {
  const LambdaProgram program("join j x = x in jump j 1");
  lambda::Term broken = *program.term;
  std::get<lambda::Join>(broken.form).points.front().parameters.clear();
  CHECK_THROWS_AS(lambda::check(program.unit, broken), std::logic_error);
}

TEST_CASE("join points print") {
  CHECK(LambdaProgram("join k = jump j 1 (-2); j x y = x in jump k").print() ==
        "join j x y = x in join k = jump j 1 (-2) in jump k");
  CHECK(LambdaProgram("f (join j = 1 in (jump j) 2)").print() == "f (join j = 1 in (jump j) 2)");
  CHECK(LambdaProgram(R"(\join jump. jump join)").print() == R"(\join1 jump1. jump1 join1)");
}

TEST_CASE("a chain of bindings prints in one column") {
  const LambdaProgram program(nest("case f 1 of { v -> let w = v in join j = w in ", "0", "}", 100));
  CHECK(program.print().find("\n      ") == std::string::npos);
  const LambdaProgram reread(program.print());
  CHECK(lambda::alpha_equal(program.unit, *program.term, reread.unit, *reread.term));
}

TEST_CASE("a frame that a jump discards becomes a join point") {
  LambdaProgram program("join j = 1 in (if c then jump j else f) 2");
  CHECK(lambda::print(program.unit, *lambda::with_tail_jumps(program.unit, *program.term)) ==
        "join j = 1 in join k v = v 2 in if c then jump j else case f of { w -> jump k w }");
}

TEST_CASE("moving jumps to tail position keeps the outcome, and is needed once") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    LambdaProgram program(random_lambda_program(seed));
    const Outcome before = program.evaluate(Strategy::Need, 5'000);
    program.term = lambda::with_tail_jumps(program.unit, *program.term);
    lambda::check(program.unit, *program.term);
    CHECK(lambda::with_tail_jumps(program.unit, *program.term) == program.term);
    if (before.kind != Outcome::Kind::OutOfFuel) {
      CHECK(summary(program.evaluate(Strategy::Need, 50'000)) == summary(before));
    }
  }
}

} // namespace
} // namespace picalc
