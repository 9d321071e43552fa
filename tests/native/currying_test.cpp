// See Note [Curried functions] in native/closures/currying.hpp.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

/// `pick` hides which function is called from the optimiser.
const std::string pick = "let pick n f = if n < 0 then pick (n + 1) 0 else f; z = arg 1 in ";

TEST_CASE("a function takes its arguments in any groups") {
  for (
      const char* program : {
          R"(let f = pick z (\a b c. Row a b c z); g = f 1; h = g 2 in Row (f 1 2 3) (g 4 5) (h 6) (pick z (f 7 8) 9))",
          R"(let f = pick z (\a. seq a (\b c. seq b (\d. a - b * c + d))) in f 1 2 3 4 + pick z (f 5 6) 7 8)",
          R"(let f = pick z (\a b c d e g h i j. Row a b c d e g h i j); p = f 1 2 3 4 5
              in Pair (p 6 7 8 9) (pick z (p 0 0) 1 1))",
          R"(let i = pick z (\x. x); k = pick z (\x y. x) in i i i i i i i i k (k 1) 2 3)",
      }) {
    CHECK(oracle::check_lambda_program(pick + program) == 3);
  }
}

TEST_CASE("the application that meets no function is the one blamed") {
  for (const char* program : {R"(((pick z (\a b. a)) 1 2) 3)", R"((((pick z 0) 1) 2) (\a b. a))",
                              R"(let f = pick z (\a b. a) in ((f (\x. x) 2) 3) 4)"}) {
    CHECK(oracle::check_lambda_program(pick + program) == 3);
  }
}

TEST_CASE("a saturated call of an unknown function allocates nothing") {
  const Program program(lambda_request(R"(
    let loop f n sum = if n == 0 then sum else case f sum n 1 of { s -> case n - 1 of { m -> loop f m s } };
        pick n = if n < 0 then pick (n + 1) else if n == 0 then \a b c. a - b else \a b c. a + b + c
    in loop (pick (arg 1)) (arg 1) 0)"));
  const Ran ran = program.run(on({}, 100'000));
  ran.check_answer("5000150000");
  CHECK(ran.statistics.allocated_bytes < 100'000);
}

} // namespace
} // namespace picalc
