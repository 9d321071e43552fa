// Each process runs for ever unless the one part of it that answers gets its turn.

#include "tests/support/compiled/program.hpp"
#include "tests/support/sanitizers.hpp"

namespace picalc {
namespace {

void check_gets_its_turn(const std::string& process) {
  for (const driver::Request& request : with_and_without_analysis(process)) {
    const Program program(request);
    for (const Schedule& schedule : all_schedules) {
      program.run(on(schedule)).check_answer("1");
    }
  }
}

TEST_CASE("a loop that does not allocate starves nobody") {
  check_gets_its_turn("new spin. (!spin(). spin<> | spin<> | ret<1>)");
  check_gets_its_turn("new spin. (ret<1> | !spin(). spin<> | spin<>)");
  check_gets_its_turn("new ping, pong. (!ping(n). pong<n + 1> | !pong(n). ping<n - 1> | ping<0> | ret<1> | pong<0>)");
}

TEST_CASE("more loops than threads starve nobody") {
  check_gets_its_turn(R"(new spin, start. (
      !spin(). spin<>
    | !start(n). if n == 0 then ret<1> else (spin<> | start<n - 1> | spin<>)
    | start<5>))");
}

TEST_CASE("a loop in the left branch of a fork starves nobody") {
  check_gets_its_turn("new spin. (!spin(k). spin<k> | new l, r. (spin<l> | ret<1> | l(a). r(b). ret<a + b>))");
  check_gets_its_turn(R"(new f. (
      !f(n, k). if n == 0 then f<0, k> else if n == 1 then ret<1>
                else new l, r. (f<0, l> | f<1, r> | l(a). r(b). k<a + b>)
    | f<2, ret>))");
}

TEST_CASE("a loop that does not allocate does not block the collector") {
  const Program program(process_request(R"(new spin, build. (
      !spin(). spin<>
    | !build(n, list). if n == 0 then case list of { Cons x rest -> ret<x> } else build<n - 1, Cons n list>
    | spin<> | build<arg 1, Nil> | spin<>))"));
  for (const unsigned threads : {1U, 2U, 8U}) {
    const Ran ran = program.run(on({threads, 256 * kibibyte}, scaled(2'000'000)));
    ran.check_answer("1");
    CHECK(ran.statistics.minor_collections > 0);
  }
}

TEST_CASE("a choice does not always prefer the same input") {
  check_gets_its_turn("new a, b, again. (!again(). (a(). (a<> | again<>) + b(). ret<1>) | a<> | b<> | again<>)");
  check_gets_its_turn("new a, b, again. (!again(). (b(). ret<1> + a(). (a<> | again<>)) | a<> | b<> | again<>)");
  check_gets_its_turn(R"(new a, b, c, again. (
      !again(). (a(). (a<> | again<>) + b(). ret<1> + c(). (c<> | again<>))
    | a<> | a<> | b<> | c<> | c<> | again<>))");
}

TEST_CASE("a server that feeds itself serves others too") {
  check_gets_its_turn("new s. (!s(n). if n == 0 then s<0> else ret<n> | s<0> | s<1> | s<0>)");
}

TEST_CASE("servers on one channel take turns") {
  check_gets_its_turn("new c. (!c(). c<> | !c(). ret<1> | !c(). c<> | c<>)");
  check_gets_its_turn("new c. (!c(). c<> | c(). ret<1> | !c(). c<> | c<>)");
}

TEST_CASE("an old message is not passed over for newer ones") {
  check_gets_its_turn(R"(new c, again. (
      !again(). (c<0> | c(n). if n == 1 then ret<n> else again<>)
    | c<0> | c<1> | c<0> | again<>))");
}

TEST_CASE("an input that waits for a lock gets it") {
  check_gets_its_turn(
      "new lock, grab. (!grab(). lock(). (grab<> | lock<>) | grab<> | lock(). ret<1> | grab<> | lock<>)");
}

TEST_CASE("the time limit stops loops on every thread") {
  const Program program(process_request("new spin. (!spin(). spin<> | spin<> | spin<> | spin<>)"));
  for (const Schedule& schedule : plain_schedules) {
    scheduler::RunOptions options = on(schedule);
    options.timeout_seconds = 0.1;
    CHECK(program.run(options).outcome == scheduler::Outcome::TimedOut);
  }
}

} // namespace
} // namespace picalc
