// See Note [Speculation] and Note [Forks] in scheduler/speculation.hpp.

#include "tests/support/compiled/program.hpp"
#include "tests/support/sanitizers.hpp"

#include <vector>

namespace picalc {
namespace {

/// `slowly x` is x, after long enough for an idle core to take a spark. The others never return.
constexpr const char* speculation_prelude = R"(
let work n = if n == 0 then 0 else work (n - 1); slowly x = seq (work (arg 1)) x;
    spin n = spin n; churn n = seq n (churn (n + 1)); deepen n = 1 + deepen (n + 1);
    hoard n xs = if n < 0 then xs else hoard (n + 1) (Cons n xs);
    multiply n = let a = multiply (n + 1); b = multiply (n + 2) in par a (par b (seq n (a + b)))
in
)";

std::vector<Ran> run_on_every_schedule(const std::string& body, Strategy strategy = Strategy::Need) {
  const Program program(lambda_request(speculation_prelude + body, strategy));
  std::vector<Ran> runs;
  runs.reserve(all_schedules.size());
  for (const Schedule& schedule : all_schedules) {
    const std::int64_t delay = schedule.harsh() ? 3'000 : scaled(10'000'000);
    runs.push_back(program.run(within(32 * mebibyte, on(schedule, delay))));
  }
  return runs;
}

void check_always_answers(const std::string& body, const std::string& answer) {
  for (const Ran& ran : run_on_every_schedule(body)) {
    ran.check_answer(answer);
  }
}

void check_always_fails(const std::string& body, const std::string& part, Strategy strategy = Strategy::Need) {
  for (const Ran& ran : run_on_every_schedule(body, strategy)) {
    ran.check_failure(part);
  }
}

/// Once with a spark that is garbage, and once with one that the program could still ask for.
void check_changes_nothing(const std::string& spark) {
  check_always_answers("par (" + spark + ") (slowly 42)", "42");
  check_always_answers("let x = " + spark + " in par x (if slowly True then 42 else x)", "42");
}

TEST_CASE("a spark that fails changes nothing") {
  check_changes_nothing("error \"unwanted\"");
  check_changes_nothing("1 + work");
  check_changes_nothing("let y = y + 1 in y");
}

TEST_CASE("a spark that loops changes nothing, and does not delay the end") {
  check_changes_nothing("spin 0");
  check_changes_nothing("churn 0");
}

TEST_CASE("a spark that allocates without end changes nothing") {
  check_changes_nothing("deepen 0");
  check_changes_nothing("hoard 0 Nil");
  check_changes_nothing("multiply 0");
}

TEST_CASE("a looping spark hands over the value that it shares with the program") {
  check_always_answers("let shared = slowly 42 in par (seq shared (spin 0)) (seq (work (arg 1 / 4)) shared)", "42");
}

TEST_CASE("a spark that fails leaves the values that it finished") {
  check_always_answers("let shared = work 10 + 42 in par (shared + error \"unwanted\") (slowly shared)", "42");
}

TEST_CASE("a failed spark that is needed reports its own error") {
  check_always_fails("let x = error \"needed\" in par x (slowly x)", "test.lam:7:9: error: needed");
  check_always_fails("let x = slowly (error \"needed\") in par x (seq (work (arg 1 / 4)) x)", "error: needed");
  check_always_fails("let x = error \"inner\"; y = x + x in par y (slowly x)", "error: inner");
}

TEST_CASE("a failed spark does not overtake an earlier error") {
  check_always_fails("let x = error \"late\" in par x (slowly (error \"early\") + x)", "error: early");
}

TEST_CASE("a spark that is needed may exhaust the heap") {
  const Program program(lambda_request(speculation_prelude + std::string("let x = deepen 0 in par x (slowly x)")));
  for (const Schedule& schedule : plain_schedules) {
    const Ran ran = program.run(within(32 * mebibyte, on(schedule, scaled(10'000'000))));
    INFO(ran.context);
    CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
  }
}

TEST_CASE("a cycle through two threads names the value that one thread would") {
  check_always_fails("let a = slowly (b + 1); b = slowly (a + 1) in par b a", "the value of `a` needs itself");
  check_always_fails("let a = slowly (b + 1); b = a + 1 in par b a", "the value of `a` needs itself");
  check_always_fails("let a = slowly (b + 1); b = slowly (c + 1); c = slowly (b + 1) in par c (par b a)",
                     "the value of `b` needs itself");
}

TEST_CASE("a fork reports the error of its left side") {
  const std::string sides = "let left n = seq (work n) (error \"left\"); right n = error \"right\" in ";
  for (const Strategy strategy : {Strategy::Value, Strategy::Need}) {
    check_always_fails(sides + "left (arg 1) + right 0", "error: left", strategy);
    check_always_fails(sides + "left (arg 1) + spin 0", "error: left", strategy);
    check_always_fails(sides + "left (arg 1) + deepen 0", "error: left", strategy);
    check_always_fails(sides + "(work (arg 1) + left 0) + (right 0 + right 1)", "error: left", strategy);
    check_always_fails(sides + "work (arg 1) + right 0", "error: right", strategy);
  }
}

} // namespace
} // namespace picalc
