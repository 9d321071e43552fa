// See Note [Loops] in native/emit/body.hpp. The oracle's schedules make a loop fail its poll in every few rounds.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

TEST_CASE("a loop keeps more captures and parameters than there are registers") {
  CHECK(oracle::check_lambda_program(R"(
    let f a b c d e g h i j =
      join loop n p q r s t u v xs =
        if n == 0 then Row p q r s t u v xs
        else jump loop (n - 1) (q + a) (r + b) (s + c) (t + d) (u + e) (v + g) (p + h * i - j) (Cons n xs)
      in jump loop 12 0 1 2 3 4 5 6 Nil;
        x = arg 1
    in Pair (f x (x + 1) (x + 2) (x + 3) (x + 4) (x + 5) (x + 6) (x + 7) (x + 8)) (f 1 x 1 x 1 x 1 x 1))") >= 2);
}

TEST_CASE("nested loops go on to a frame that is still unwritten") {
  CHECK(oracle::check_lambda_program(R"(
    let table n =
      case join rows i xs =
             if i > n then xs
             else join columns j ys = if j > i then jump rows (i + 1) ys else jump columns (j + 1) (Cons (i * j) ys)
                  in jump columns 1 xs
           in jump rows 1 Nil
      of { Nil -> Empty; Cons x rest -> Table n x rest }
    in Pair (table (arg 1)) (table (arg 1 + 14)))") >= 2);
}

TEST_CASE("a loop that only boxes large integers still collects") {
  const Program program(lambda_request(
      "let go n box = if n == 0 then box else seq box (go (n - 1) (if n % 2 == 0 then 4611686018427387904 + n else No))"
      " in go (arg 1) No"));
  program.run(within(16 * mebibyte, on({}, 3'000'000))).check_answer("No");
}

TEST_CASE("a loop that does not allocate meets the time limit") {
  for (const char* text : {"join loop n = if n < 0 then n else jump loop (n + 1) in jump loop (arg 1)",
                           "let loop n = if n < 0 then n else loop (n + 1) in Pair (loop (arg 1)) (loop 1)"}) {
    scheduler::RunOptions options = on({});
    options.timeout_seconds = 0.02;
    CHECK(Program(lambda_request(text)).run(options).outcome == scheduler::Outcome::TimedOut);
  }
}

} // namespace
} // namespace picalc
