// Each program that answers allocates many times its heap, so it passes only if the collector finds what is dead.

#include "tests/support/compiled/program.hpp"
#include "tests/support/sanitizers.hpp"

namespace picalc {
namespace {

constexpr std::size_t small_heap = (sanitized ? 16 : 64) * mebibyte;

void check_in_small_heap(const driver::Request& request, std::int64_t argument, const std::string& answer) {
  const Program program(request);
  for (const unsigned threads : {1U, 2U}) {
    if (threads == 1 || request.mode != driver::Mode::Sequential) {
      const Ran ran = program.run(within(small_heap, on({threads}, argument)));
      ran.check_answer(answer);
      CHECK(ran.statistics.peak_heap_bytes <= small_heap);
    }
  }
}

constexpr std::int64_t stream_length = scaled(10'000'000);

std::string sum_up_to(std::int64_t last) { return std::to_string(last * (last + 1) / 2); }

/// `consume xs` adds up the first `arg 1` elements.
void check_stream(const std::string& body, const std::string& answer, std::int64_t length = stream_length) {
  const std::string prelude = R"(
    let from n = Cons n (from (n + 1));
        add n total xs = if n == 0 then total else seq total (case xs of { Cons x rest -> add (n - 1) (total + x) rest });
        consume xs = add (arg 1) 0 xs
    in )";
  for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Sequential}) {
    check_in_small_heap(lambda_request(prelude + body, Strategy::Need, mode), length, answer);
  }
}

TEST_CASE("a tail-recursive counter runs in constant space") {
  const std::string counter = "let count n total = if n == 0 then total else seq total (count (n - 1) (total + 1))"
                              " in count (arg 1) 0";
  const std::int64_t steps = scaled(30'000'000);
  for (const Strategy strategy : {Strategy::Value, Strategy::Need}) {
    for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Sequential}) {
      check_in_small_heap(lambda_request(counter, strategy, mode), steps, std::to_string(steps));
    }
  }
  check_in_small_heap(lambda_request(counter, Strategy::Need, driver::Mode::Literal), steps / 60,
                      std::to_string(steps / 60));
}

TEST_CASE("a loop through thunks in tail position runs in constant space") {
  check_in_small_heap(lambda_request("let id x = x; loop n = if n == 0 then 0 else id (loop (n - 1)) in loop (arg 1)"),
                      stream_length, "0");
}

TEST_CASE("nurseries that grow and shrink keep what is live") {
  const Program program(lambda_request(R"(
    let from n = Cons n (from (n + 1));
        add n total xs = if n == 0 then total else seq total (case xs of { Cons x rest -> add (n - 1) (total + x) rest });
        twice xs = add (arg 1) 0 xs + add (arg 1) 0 xs;
        first = twice (from 1)
    in seq first (first + add (10 * arg 1) 0 (from 1)))"));
  const std::int64_t length = scaled(1'000'000);
  for (const Schedule& schedule : plain_schedules) {
    program.run(on(schedule, length))
        .check_answer(std::to_string((length * (length + 1)) + (5 * length * ((10 * length) + 1))));
  }
}

TEST_CASE("a stream of 30 million elements is consumed as it is produced") {
  const std::int64_t length = scaled(30'000'000);
  check_stream("consume (from 1)", sum_up_to(length), length);
}

TEST_CASE("a stream is printed as it is produced") {
  const std::int64_t length = scaled(2'000'000);
  const Program program(lambda_request("let ones n = if n == 0 then E else C 1 (ones (n - 1)) in ones (arg 1)"));
  const Ran ran = program.run(within(16 * mebibyte, on({2}, length)));
  INFO(ran.context);
  CHECK(ran.outcome == scheduler::Outcome::Finished);
  CHECK(ran.output.size() == static_cast<std::size_t>(length) * std::string_view("(C 1 )").size());
}

TEST_CASE("a top-level value dies after its last use") {
  const std::string total = sum_up_to(stream_length);
  check_stream("let numbers = from 1 in seq numbers (0 + consume numbers)", total);
  check_stream("let numbers = from 1; go n = n + consume numbers in seq numbers (go 0)", total);
}

TEST_CASE("a thunk under evaluation lets go of its variables") {
  const std::string total = sum_up_to(stream_length);
  check_stream("let numbers = from 1; total = consume numbers in seq numbers (Pair total total)",
               "Pair " + total + " " + total);
}

TEST_CASE("a closure holds only the variables that it uses") {
  check_stream(R"(let split xs n = Pair (\y. y + n) xs in case split (from 1) 0 of { Pair f xs -> seq f (
                    let total = consume xs in seq total (f total)) })",
               sum_up_to(stream_length));
}

TEST_CASE("an unevaluated selection does not keep the other field alive") {
  const std::string answer = "Pair " + sum_up_to(stream_length) + " 7";
  const std::string pair = "let fst p = case p of { Pair a b -> a }; make n = Pair n (from 1); pair = make 7 in ";
  check_stream(pair + "case pair of { Pair _ rest -> Pair (consume rest) (case pair of { Pair a _ -> a }) }", answer);
  check_stream(pair + "case pair of { Pair _ rest -> Pair (consume rest) (fst pair) }", answer);
}

/// Runs `step`, which must send on `next`, `arg 1` times.
void check_leaves_nothing(const std::string& step) {
  const std::string process = "new loop, never. (loop<arg 1> | !loop(n). if n == 0 then ret<(never == never)> else "
                              "new next. (next(). loop<n - 1> | " +
                              step + "))";
  for (const driver::Request& request : with_and_without_analysis(process)) {
    check_in_small_heap(request, scaled(3'000'000), "True");
  }
}

TEST_CASE("what waits on a channel that nobody can reach is freed") {
  check_leaves_nothing("new c. (c(x). ret<n> | c(y). ret<y> | next<>)");
  check_leaves_nothing("new c. (!c(x). ret<n> | !c(y). ret<y> | next<>)");
  check_leaves_nothing("new a, b. (a(x). b<n> + b(y). a<n> | next<>)");
  check_leaves_nothing("new c. (c<n, c> | c<n, c> | next<>)");
}

TEST_CASE("the losers of choices do not pile up on a channel that lives on") {
  check_leaves_nothing("new c, go. (never(). ret<n> + c(). next<> | go<> | go(). c<>)");
}

void check_exhausts_heap(const driver::Request& request) {
  const Program program(request);
  for (const Schedule& schedule : plain_schedules) {
    const Ran ran = program.run(within(16 * mebibyte, on(schedule)));
    INFO(ran.context);
    CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
    CHECK(ran.says("--max-heap"));
    CHECK_FALSE(ran.says("\n"));
    CHECK(ran.output == "");
  }
}

TEST_CASE("running out of heap ends the run with one line") {
  check_exhausts_heap(lambda_request("let deep n = 1 + deep (n + 1) in deep 0"));
  check_exhausts_heap(lambda_request("let deep n = deep (n + 1) + deep (n + 2) in deep 0", Strategy::Value));
  check_exhausts_heap(lambda_request("let grow n xs = if n < 0 then xs else grow (n + 1) (Cons n xs) in grow 0 Nil",
                                     Strategy::Value, driver::Mode::Sequential));
  check_exhausts_heap(process_request("new f, c. (f<0> | !f(n). if n < 0 then c(x). ret<x> else (c<n> | f<n + 1>))"));
  check_exhausts_heap(process_request("new f. (f<0> | !f(n). if n < 0 then ret<n> else (f<n + 1> | f<n + 2>))"));
}

} // namespace
} // namespace picalc
