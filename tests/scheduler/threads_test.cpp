#include "tests/support/compiled/program.hpp"
#include "tests/support/sanitizers.hpp"
#include "tests/support/temporary_directory.hpp"

#include <unistd.h>

#include <ctime>

namespace picalc {
namespace {

driver::Request sample_request(const std::string& name, Strategy strategy = Strategy::Need) {
  const std::string text = read_file(PICALC_SOURCE_DIR "/samples/" + name);
  return name.ends_with(".pi") ? process_request(text) : lambda_request(text, strategy);
}

void check_on_every_schedule(const driver::Request& request, std::int64_t argument, const std::string& answer) {
  for (const driver::Request& variant : {request, without_analysis(request)}) {
    const Program program(variant);
    for (const Schedule& schedule : all_schedules) {
      program.run(on(schedule, argument)).check_answer(answer);
    }
  }
}

TEST_CASE("the samples give their answers on every schedule") {
  for (const Strategy strategy : {Strategy::Value, Strategy::Need}) {
    check_on_every_schedule(sample_request("nfib.lam", strategy), 15, "1973");
    check_on_every_schedule(sample_request("queens.lam", strategy), 6, "4");
    check_on_every_schedule(sample_request("totients.lam", strategy), 30, "278");
  }
  check_on_every_schedule(sample_request("primes.lam"), 3, "Cons 2 (Cons 3 (Cons 5 Nil))");
  check_on_every_schedule(sample_request("ring.pi"), 1000, "498");
  check_on_every_schedule(sample_request("tree.pi"), 10, "523776");
  check_on_every_schedule(sample_request("counter.pi"), 100, "800");
}

void check_is_shared(const driver::Request& request, std::int64_t argument, const std::string& answer) {
  const Program program(request);
  for (const Schedule& schedule : plain_schedules) {
    const Ran ran = program.run(on(schedule, argument));
    ran.check_answer(answer);
    INFO(ran.context);
    CHECK((ran.statistics.tasks_stolen > 0) == (schedule.threads > 1));
  }
}

TEST_CASE("forks, sparks and processes all reach other threads") {
  check_is_shared(sample_request("nfib.lam"), 35, "29860703");
  check_is_shared(sample_request("queens.lam"), 10, "724");
  check_is_shared(sample_request("tree.pi"), 22, "8796090925056");
}

TEST_CASE("no message is lost or doubled between many senders and choices") {
  const Program program(process_request(R"(new a, b, send, take, got, total. (
      !send(c, n). if n == 0 then 0 else (c<n> | send<c, n - 1>)
    | !take(). (a(n). (got<n> | take<>) + b(n). (got<n> | take<>))
    | !total(left, sum). if left == 0 then ret<sum> else got(n). total<left - 1, sum + n>
    | send<a, arg 1> | send<b, arg 1> | send<a, arg 1> | send<b, arg 1>
    | take<> | take<> | take<> | take<>
    | total<4 * arg 1, 0>))"));
  for (const Schedule& schedule : all_schedules) {
    const std::int64_t count = schedule.harsh() ? 500 : scaled(200'000);
    program.run(on(schedule, count)).check_answer(std::to_string(2 * count * (count + 1)));
  }
}

TEST_CASE("threads that race for the same thunks share the work") {
  // Without sharing this would take 2 to the power of 80 steps.
  check_on_every_schedule(lambda_request(R"(
    let fibs a b = let c = a + b in par c (Cons a (fibs b c));
        nth n xs = case xs of { Cons x rest -> if n == 0 then x else nth (n - 1) rest };
        all = fibs 0 1
    in nth (arg 1) all + nth (arg 1 - 1) all)"),
                          79, "23416728348467685");
}

TEST_CASE("tiny sparks seldom leave their thread") {
  const std::int64_t sparks = scaled(5'000'000);
  const Program program(lambda_request(
      "let loop n total = if n == 0 then total else let next = total + 1 in par next (seq next (loop (n - 1) next))"
      " in loop (arg 1) 0"));
  const Ran ran = program.run(on({2}, sparks));
  ran.check_answer(std::to_string(sparks));
  CHECK(ran.statistics.tasks_stolen < static_cast<std::uint64_t>(sparks / 100));
}

/// Runs until a short time limit. A busy machine can only lower the result.
double cores_used(const Program& program, scheduler::RunOptions options) {
  options.timeout_seconds = 1;
  const std::clock_t start = std::clock();
  const Ran ran = program.run(options);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  CHECK(ran.outcome == scheduler::Outcome::TimedOut);
  return seconds / ran.statistics.run_seconds;
}

TEST_CASE("a serial program leaves the other threads asleep") {
  const Program program(lambda_request("let loop n = if n < 0 then n else loop (n + 1) in loop 0"));
  CHECK(cores_used(program, on({8})) < 1.5);
}

TEST_CASE("a program that waits for its reader burns no core") {
  std::array<int, 2> ends{};
  REQUIRE(pipe(ends.data()) == 0);
  scheduler::RunOptions options = on({8});
  options.output_descriptor = ends[1];
  CHECK(cores_used(Program(lambda_request("let ones = Cons 1 ones in ones")), options) < 0.5);
  close(ends[0]);
  close(ends[1]);
}

} // namespace
} // namespace picalc
