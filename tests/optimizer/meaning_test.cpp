// What the optimiser must leave alone.

#include "tests/optimizer/optimized.hpp"
#include "tests/support/compiled/program.hpp"

#include <regex>

namespace picalc {
namespace {

using optimizer::Pass;

const std::string loops = R"(let loop n = loop (n + 1);
                                 down n = if n == 0 then 0 else down (n - 1);
                                 total acc xs = case xs of { Nil -> acc; Cons x rest -> total (acc + x) rest } in )";

/// Without inlining too, so that strictness has functions to work on.
void check_fails_first_with(const std::string& body, std::string_view message) {
  for (const optimizer::Passes passes : {optimizer::all_passes, only({Pass::Strictness, Pass::Cheap})}) {
    CHECK(check_same_outcome(loops + body, Strategy::Need, passes)->message.find(message) != std::string::npos);
  }
}

TEST_CASE("strictness keeps the order of failures") {
  check_fails_first_with(R"(let f a b = b + a in f (error "a") (error "b"))", "b");
  check_fails_first_with(R"(let f a b = 1 / a + b in f (arg 1) (error "b"))", "zero");
  check_fails_first_with(R"(let f a b = a + 1 + b in f Nil (loop 0))", "integer");
  check_fails_first_with(R"(let f a b = if a == 0 then error "guard" else b in f (down 3) (loop 0))", "guard");
  check_fails_first_with(R"(total 0 (Cons (error "element") (error "spine")))", "spine");
  check_fails_first_with(R"(total 0 (Cons (loop 0) (Cons 1 5)))", "match");
  check_fails_first_with(R"(let x = error "x"; y = error "y" in y + x + y + x)", "y");
}

TEST_CASE("a loop that never ends does not become the failure that would follow it") {
  for (const std::string body : {R"(let f a b = loop a + b + b in f 0 (error "b"))",
                                 R"(let f n y = if n == 0 then y else f (n + 1) y in f 1 (error "y"))"}) {
    const Ran ran = Program(lambda_request(loops + body)).run([] {
      scheduler::RunOptions options = on({1});
      options.timeout_seconds = 0.1;
      return options;
    }());
    CHECK(ran.outcome == scheduler::Outcome::TimedOut);
  }
}

TEST_CASE("cheap arithmetic never demands a thunk early") {
  CHECK(check_same_outcome("let first p = case p of { Pair a b -> a }; x = first (Pair 1 (x + 1)) in x", Strategy::Need,
                           only({Pass::Cheap}))
            ->output == "1\n");
}

TEST_CASE("no work moves under a λ, or is copied") {
  const std::string nfib = "let nfib n = if n < 2 then 1 else nfib (n - 1) + nfib (n - 2) + 1 in ";
  // Each would take hours if the call were repeated for every element.
  for (const std::string function :
       {"let x = nfib 27 in \\y. x", "(\\x y. x) (nfib 27)", "let k x y = x in k (nfib 27)",
        "let p = Box (nfib 27) in \\y. case p of { Box x -> x }", "let g n = let x = nfib n in \\y. x in g 27"}) {
    Program(lambda_request(nfib + "let go f n = if n == 0 then f 0 else seq (f n) (go f (n - 1)) in go (" + function +
                           ") 1000000"))
        .run(on({1}))
        .check_answer("635621");
  }
}

TEST_CASE("call-by-name still repeats its work") {
  const std::string result = optimized("\\f. let x = f 1 in x + x", Strategy::Name);
  CHECK(result.find("let") != std::string::npos);
}

TEST_CASE("sparks and placements stay") {
  const std::string program = R"(
    let map f xs = case xs of { Nil -> Nil; Cons x r -> let y = f x; ys = map f r in par y (Cons y ys) };
        range a b = if a > b then Nil else Cons a (range (a + 1) b);
        sum xs = case xs of { Nil -> 0; Cons x r -> x + sum r };
        twice n = let a = sum (range 1 n); b = at 0 (sum (range 2 n)) in par a (b + a)
    in sum (map twice (range 1 (arg 1))))";
  const std::string result = std::regex_replace(optimized(program), std::regex("\\s+"), " ");
  INFO(result);
  for (const std::string part : {"par y", "par a", "at 0"}) {
    CHECK(result.find(part) != std::string::npos);
  }
}

TEST_CASE("two strict calls are a fork wherever they stand") {
  const std::string program = R"(
    let f n = if n < 2 then 1 else let a = f (n - 1); b = f (n - 2) in max a b + a + b - max a b + 1;
        max a b = if a > b then a else b
    in f (arg 1))";
  const Ran ran = Program(lambda_request(program)).run(on({2}, 30));
  ran.check_answer("2692537");
  CHECK(ran.statistics.forks_made > 1'000'000);
}

TEST_CASE("optimisation ends, and the program stays small, when inlining would not") {
  std::string doubling = "let f0 x = x + 1";
  for (int level = 1; level <= 40; ++level) {
    const std::string below = "f" + std::to_string(level - 1);
    doubling += "; f" + std::to_string(level) + " x = " + below + " (" + below + " x)";
  }
  for (const std::string& program :
       {std::string(R"((\x. x x) (\x. x x x))"), doubling + " in f40",
        std::string(R"(let y f = (\x. f (x x)) (\x. f (x x)) in y (\g n. Cons n (g (g n))))"),
        std::string(R"(let two f x = f (f x) in two two two two two (\n. n + 1))")}) {
    CHECK(optimized(program).size() < 100'000);
  }
}

} // namespace
} // namespace picalc
