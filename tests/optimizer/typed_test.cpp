// What types and imprecise exceptions allow, and what they do not. See Note [Typed programs].

#include "tests/optimizer/optimized.hpp"
#include "tests/support/same_term.hpp"

#include <doctest/doctest.h>

#include <ostream>

namespace picalc {
namespace {

using optimizer::Pass;

void check_typed(const std::string& program, const std::string& expected, optimizer::Passes passes) {
  const std::string result = optimized_typed(program, passes);
  INFO(program, "\nbecame\n", result, "\nand not\n", expected);
  CHECK(same_term(result, expected));
}

void check_unchanged(const std::string& program, Pass pass) { check_typed(program, program, only({pass})); }

void check_lacks(const std::string& program, std::initializer_list<std::string_view> words) {
  const std::string result = optimized_typed(program);
  for (const std::string_view word : words) {
    INFO(result, "\nhas ", word);
    CHECK(result.find(word) == std::string::npos);
  }
}

const std::string range = "range a b = if a > b then Nil else Cons a (range (a + 1) b);";

TEST_CASE("with types, a failure needs every variable") {
  check_typed("let f a b = if a == 0 then #raise 1 else b in f 1 (g 2)",
              "let f a b = if a == 0 then #raise 1 else b in case g 2 of { v -> f 1 v }", only({Pass::Strictness}));
}

TEST_CASE("with types, nothing is evaluated ahead of an effect, a try or a par") {
  for (const std::string body :
       {"case #barrier of { _ -> b }", "case #write_word 0 0 0 of { _ -> b }", "case m 0 of { Done x -> b }",
        "case say 0 of { Done x -> b }", "#try b", "par b (b + 1)", "case #flush 1 of { _ -> #raise 1 } + b",
        "if c then (case #barrier of { _ -> #raise 1 }) else b", "join j = b in case #flush 1 of { _ -> jump j }",
        "case (let r = m 0 in r) of { Done x -> b }"}) {
    const std::string result = optimized_typed(
        "let say world = case #flush 1 of { v -> Done v }; f b = " + body + " in f (g 2)", only({Pass::Strictness}));
    INFO(result);
    CHECK(result.ends_with("f (g 2)"));
  }
}

TEST_CASE("with types, an accumulator stays a number in a loop with effects") {
  check_typed("let f i s = if i == 0 then Done s else case #flush 1 of { _ -> f (i - 1) (#double_add s i) } in f 9 0",
              "let f i s = if i == 0 then Done s else case #flush 1 of { _ ->"
              "  case i - 1 of { v -> case #double_add s i of { w -> f v w } } } in f 9 0",
              only({Pass::Cheap}));
  check_unchanged("let f s = case #flush 1 of { _ -> f (s + 1) } in f (g 0)", Pass::Cheap);
  check_unchanged("let f s = Cons (1 / s) Nil in f 0", Pass::Cheap);
}

TEST_CASE("with types, a field is evaluated if all that is put there is") {
  check_typed("case g (Pair 1 (h 2)) of { Pair a b -> Cons (a + 1) (b + 1) }",
              "case g (Pair 1 (h 2)) of { Pair a b -> case a + 1 of { v -> Cons v (b + 1) } }", only({Pass::Cheap}));
}

TEST_CASE("with types, strict products are passed as fields, and absent arguments not at all") {
  check_lacks(R"(let walkKept p unused n = case p of { Pair a q -> case q of { Pair b c ->
                   if n == 0 then a + b + c else 1 + walkKept (Pair b (Pair c (a + 1))) unused (n - 1) } }
                 in walkKept (Pair 1 (Pair 2 3)) (error "absent") (arg 1))",
              {"Pair", "absent"});
}

TEST_CASE("with types, an action takes its world at once, but no other function loses shared work") {
  check_typed(R"(\x. let y = g x in \world. Done y)", R"(\x w. (let y = g x in \world. Done y) w)",
              only({Pass::Arity}));
  check_unchanged(R"(\x. let y = g x in \z. y + z)", Pass::Arity);
  check_unchanged(R"(let a = (let y = g 1 in \world. Done y) in Pair a a)", Pass::Arity);
}

TEST_CASE("with types, a loop of actions over a range has no list and no closure") {
  check_lacks("let " + range + R"(
                 then_ m n world = case m world of { Done x -> n world };
                 each f xs = case xs of { Nil -> \world. Done 0; Cons x r -> then_ (f x) (each f r) }
               in each (\i world. case #flush i of { v -> Done v }) (range 1 (arg 1)) 0)",
              {"Cons", "\\", "let"});
}

TEST_CASE("with types, nested comprehensions fuse with their ranges and their consumer") {
  const std::string program = "let " + range + R"(
      sum total xs = case total of { t -> case xs of { Nil -> t; Cons x r -> sum (t + x) r } };
      outer xs = case xs of { Nil -> Nil; Cons x r ->
        let inner ys = case ys of { Nil -> outer r; Cons y s -> Cons (x * y) (inner s) } in inner (range 1 x) }
    in sum 0 (outer (range 1 (arg 1 + 9))))";
  check_lacks(program, {"Cons", "let"});
  check_same_answer_typed(program);
}

TEST_CASE("with types, a short list that is written out is not built") {
  check_lacks("let sum xs = case xs of { Nil -> 0; Cons x r -> x + sum r } in sum (Cons a (Cons b (Cons c Nil)))",
              {"Cons", "sum"});
}

TEST_CASE("hints decide what is inlined, and a function that always fails never is") {
  check_typed("let fKept x = x + 1 in fKept 2", "let f x = x + 1 in f 2", only({Pass::Simplify}));
  check_typed("let fail x = #raise (g x) in if a then fail 1 else b",
              "let fail x = #raise (g x) in if a then #raise (fail 1) else b", only({Pass::Simplify}));
  std::string large = "x";
  for (int count = 0; count < 100; ++count) {
    large += " + g x";
  }
  check_lacks("let fInlined x = " + large + " in Pair (fInlined a) (fInlined b)", {"fInlined"});
}

TEST_CASE("with types, a number that does not depend on a function's parameters is made once, but not a list") {
  check_typed(R"(\ys. h (\x. x % length ys))", R"(\ys. h (let n = length ys in \x. x % n))", only({Pass::FloatOut}));
  check_unchanged(R"(\n. h (\x. let ys = upto n in Pair ys x))", Pass::FloatOut);
  check_unchanged(R"(\m. h (\x. x + (case m 0 of { Done v -> v })))", Pass::FloatOut);
}

TEST_CASE("with types, the list of an inner loop is made once for the outer loop, but for each call of its function") {
  const auto nested = [](const std::string& list) {
    return "outer xs = case xs of { Nil -> Nil; Cons x r -> "
           "let inner ys = case ys of { Nil -> outer r; Cons y s -> Cons (Pair x y) (inner s) } in inner " +
           list + " } in outer as";
  };
  check_typed("\\as. let " + nested("(g 1)"), "\\as. let list = g 1; " + nested("list"), only({Pass::FloatOut}));
  check_unchanged("\\as. let " + nested("(g x)"), Pass::FloatOut);
}

TEST_CASE("with types, equal calls share a number, but not a list or an action") {
  check_typed("if x > f r then x else f r", "let n = f r in if x > n then x else n", only({Pass::Common}));
  check_typed("f r + f s", "let n = f r; m = f s in n + m", only({Pass::Common}));
  check_unchanged("let xs = upto n in Pair xs (upto n)", Pass::Common);
  check_unchanged("case m 0 of { Done a -> case m 0 of { Done b -> a + b } }", Pass::Common);
}

TEST_CASE("with types, a selection stays out of larger thunks, where the collector could not resolve it") {
  check_typed("let b = case p of { Pair x y -> y } in Cons 1 (f b)",
              "let b = case p of { Pair x y -> y } in Cons 1 (f b)", optimizer::all_passes);
  check_typed("let b = case p of { Pair x y -> y } in Cons 1 b", "Cons 1 (case p of { Pair x y -> y })",
              optimizer::all_passes);
}

} // namespace
} // namespace picalc
