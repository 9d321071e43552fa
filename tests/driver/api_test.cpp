#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>
#include <picalc/picalc.hpp>

#include <future>

namespace picalc::api {
namespace {

TEST_CASE("the API runs one program many times, also at once") {
  const Program program({"let f n = if n < 2 then 1 else f (n - 1) + f (n - 2) in f (arg 1)"});
  auto other = std::async(std::launch::async, [&] { return program.run({.arguments = {"30"}, .threads = 2}); });
  const Result result = program.run({.arguments = {"25"}, .threads = 3});
  CHECK(result.outcome == Outcome::Answer);
  CHECK(result.output == "121393\n");
  CHECK(result.statistics.threads == 3);
  CHECK(other.get().output == "1346269\n");
  CHECK_THROWS_AS((void)program.run({.arguments = {"x"}}), std::invalid_argument);
  CHECK_THROWS_AS((void)program.run({.max_heap_bytes = 1}), std::invalid_argument);
}

TEST_CASE("the API gives a Haskell program its modules and its input, and keeps what it writes") {
  const Program program({"import Shout\nmain = interact shout >> error \"done\"",
                         Language::Haskell,
                         "Main.hs",
                         {{"Shout.hs", "module Shout where\nshout = (++ \"!\")"}}});
  const Result result = program.run({.input = "hey"});
  CHECK(result.outcome == Outcome::Failed);
  CHECK(result.exit_code == 1);
  CHECK(result.output == "hey!");
  CHECK(result.errors.starts_with("Main: done"));
}

TEST_CASE("the API reports refusals, failures and limits") {
  CHECK_THROWS_WITH_AS(Program({"1 +"}), doctest::Contains("<program>:1:4: error: "), Diagnostic);
  CHECK(contains(Program({"1 / 0"}).run().errors, "<program>:1:3: error: "));
  CHECK(Program({"let f n = f (n + 1) in f 0"}).run({.timeout_seconds = 0.05}).outcome == Outcome::TimedOut);
  CHECK(Program({"let f n = 1 + f n in f 0"}).run({.max_heap_bytes = 8 << 20}).outcome == Outcome::HeapExhausted);
  CHECK(Program({"(\\x. x) (\\y. y)"}, {Encoding::Name, Mode::Literal}).run().statistics.communications == 3);
}

} // namespace
} // namespace picalc::api
