#include "tests/support/compiled/program.hpp"

#include <vector>

namespace picalc {
namespace {

void check_fails_with(const driver::Request& request, const std::vector<std::string>& parts) {
  const Program program(request);
  for (const Schedule& schedule : all_schedules) {
    const Ran ran = program.run(on(schedule));
    for (const std::string& part : parts) {
      ran.check_failure(part);
    }
  }
}

void check_fails_in_every_mode(const std::string& program, const std::string& part) {
  for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Sequential, driver::Mode::Literal}) {
    check_fails_with(lambda_request(program, Strategy::Need, mode), {part});
  }
}

TEST_CASE("a value that needs itself is named") {
  const std::string named = "test.lam:1:5: error: the value of `x` needs itself";
  check_fails_in_every_mode("let x = x in x", named);
  check_fails_in_every_mode("let x = x + 1 in x", named);
  check_fails_in_every_mode("let x = y + y; y = x + x in x", named);
  check_fails_in_every_mode("let x = f 100; f n = if n == 0 then x else 1 + f (n - 1) in x", named);
}

TEST_CASE("a cycle blocks only the processes that wait for it") {
  const std::string process = R"(new x, spin. (
      x(j). new g. (x<g> | g(w). (j<w> | !x(i). i<w>))
    | !spin(n). if n == 0 then ret<7> else spin<n - 1>
    | x<ret> | spin<20000>))";
  for (const driver::Request& request : with_and_without_analysis(process)) {
    const Program program(request);
    for (const Schedule& schedule : all_schedules) {
      program.run(on(schedule)).check_answer("7");
    }
  }
}

TEST_CASE("adding a function to a number shows the place") {
  check_fails_in_every_mode("let f x = x in\n1 + f", "test.lam:2:3: error: `+` needs an integer, but got a function\n");
  check_fails_with(lambda_request("let f x = x in\n1 + f"), {"1 + f\n", "^"});
}

TEST_CASE("every value of the wrong kind is explained") {
  check_fails_in_every_mode("5 6", "only a function or a channel can be used here, but this is the integer 5");
  check_fails_in_every_mode("if Nil then 1 else 2", "must be True or False, but this is the constructor Nil");
  check_fails_in_every_mode("case 3 of { Nil -> 0 }", "no pattern of this `case` matches the integer 3");
  check_fails_in_every_mode("(\\x. x) == 1", "`==` cannot compare");
  check_fails_in_every_mode("1 / arg 1", "test.lam:1:3: error: division by zero");
  check_fails_in_every_mode("arg 2", "there is no argument 2: the program was given 1");
  check_fails_in_every_mode("at 1 0", "there is no node 1");
}

TEST_CASE("what was printed before a failure is kept") {
  const Ran ran = Program(lambda_request("Cons 1 (Cons 2 (error \"the tail\"))")).run(on({2}));
  ran.check_failure("error: the tail");
  CHECK(ran.output == "Cons 1 (Cons 2 ");
}

TEST_CASE("a deadlock lists the inputs that wait") {
  const std::string process = "new a, b. (\n"
                              "  a(x). b<x>\n"
                              "| b(y). (a<y> | ret<y>))";
  for (const driver::Request& request : with_and_without_analysis(process)) {
    check_fails_with(request, {"error: deadlock", "\n  test.pi:2:3: ", "\n  test.pi:3:3: "});
  }
}

TEST_CASE("a deadlock lists neither servers nor inputs that have fired") {
  const std::string process = "new s, fired, stuck. (\n"
                              "  !s(k). k<>\n"
                              "| fired().\n"
                              "  stuck(). ret<1>\n"
                              "| s<fired>)";
  for (const driver::Request& request : with_and_without_analysis(process)) {
    const Ran ran = Program(request).run(on({2}));
    ran.check_failure("\n  test.pi:4:3: ");
    CHECK_FALSE(ran.says("test.pi:2:"));
    CHECK_FALSE(ran.says("test.pi:3:"));
  }
}

TEST_CASE("a deadlock counts inputs at one place, even those that were collected") {
  check_fails_with(process_request(R"(new start. (
      !start(n). if n == 0 then 0 else new c. (c(x). ret<x> | start<n - 1>)
    | start<5000>))"),
                   {"error: deadlock", "(5000 times)"});
}

TEST_CASE("a deadlock of many inputs is cut short") {
  std::string process = "new c. (0";
  for (int count = 0; count < 25; ++count) {
    process += "\n| c(x). ret<x>";
  }
  check_fails_with(process_request(process + ")"), {"error: deadlock", "\n  and 15 more"});
}

TEST_CASE("a process that does not mention ret may go quiet") {
  const Program program(process_request("new c, k. (c(x). 0 | print<\"done\", k>)"));
  for (const Schedule& schedule : all_schedules) {
    program.run(on(schedule)).check_answer("done");
  }
}

} // namespace
} // namespace picalc
