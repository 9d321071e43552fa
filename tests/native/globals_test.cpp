// See Note [Globals] in scheduler/globals.hpp. The oracle's harsh schedules make every eighth collection a major one.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

const std::string streams = R"(
  let from n = seq n (Cons n (from (n + 1)));
      at_place n xs = case xs of { Cons x rest -> if n == 0 then x else case n - 1 of { m -> at_place m rest } };
      waste n = at_place n (from 0);
      naturals = from (arg 1); )";

driver::Request as_written(const std::string& program) {
  driver::Request request = lambda_request(program);
  request.passes.reset();
  return request;
}

TEST_CASE("a global stays for whatever may still need it") {
  for (const char* use : {
           "seq (waste 900) (get 5)",                                                               // A frame
           "Pair (waste 900) (get 5)",                                                              // A thunk
           R"(case Box (\n. get n) of { Box f -> Pair (waste 900) (f 5) })",                        // A closure
           "case table of { Pair f _ -> seq (waste 900) (f 5) }",                                   // Constant data
           "let loop n = if n == 0 then get 5 else seq (waste 9) (loop (n - 1)) in loop 99",        // Running code
           "let deep n = if n == 0 then waste 900 else deep (n - 1) + 1 in seq (deep 700) (get 5)", // A spilled frame
           "seq (waste 900) second",                                                                // A selector
       }) {
    const Program program(as_written(streams + R"(
      get n = at_place n naturals; table = Pair get naturals; pair = Pair (get 1) (get 5);
      second = case pair of { Pair a b -> b }
      in seq (get 9) (seq second (seq pair ()" +
                                     use + ")))"));
    for (const Schedule& schedule : all_schedules) {
      const Ran ran = program.run(on(schedule));
      INFO(ran.context);
      CHECK((ran.output == "5\n" || ran.output == "Pair 900 5\n"));
    }
  }
}

TEST_CASE("a top-level stream is collected once no code needs it") {
  const Program program(as_written(streams + R"(
    other = from 7; get n = at_place n naturals; table = Pair get 0
    in case table of { Pair f _ -> Row (f 1) (get 2000000) (at_place 1 other) })"));
  program.run(within(16 * mebibyte, on({}))).check_answer("Row 1 2000000 8");
}

TEST_CASE("a selection inside a larger thunk does not keep the other field alive") {
  const Program program(lambda_request(streams + R"(
    split n xs = case xs of { Cons x rest -> if x == n then Pair Nil rest else
      let p = split n rest in Pair (Cons x (case p of { Pair a b -> a })) (case p of { Pair a b -> b }) };
    last xs = case xs of { Cons x rest -> case rest of { Nil -> x; _ -> last rest } };
    line n = let p = split n (from 0) in Pair (last (case p of { Pair a b -> a })) (at_place 1 (case p of { Pair a b -> b }))
    in line (arg 1))"));
  program.run(within(24 * mebibyte, on({}, 1'000'000))).check_answer("Pair 999999 1000002");
}

TEST_CASE("each run has globals of its own") {
  const Program program(as_written(streams + "get n = at_place n naturals in Pair (get 1) (get 2)"));
  program.run(on({}, 10)).check_answer("Pair 11 12");
  program.run(on({}, 20)).check_answer("Pair 21 22");
}

} // namespace
} // namespace picalc
