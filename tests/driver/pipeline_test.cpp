#include "driver/pipeline.hpp"
#include "picalc/source.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

using driver::Mode;

TEST_CASE("one process can compile and run many programs, with every stage checked") {
  scheduler::RunOptions options;
  options.arguments = {6};
  options.threads = 2;
  for (const Mode mode : {Mode::Parallel, Mode::Sequential, Mode::Literal}) {
    const auto run =
        driver::compile_and_run({.bytes = "(\\x. x * 7) (arg 1)", .mode = mode, .check_stages = true}, options);
    CHECK(run.outcome == scheduler::Outcome::Finished);
    CHECK(run.output == "42\n");
    CHECK(run.statistics.communications.has_value() == (mode == Mode::Literal));
  }
}

TEST_CASE("a refusal is thrown, and a failure returned") {
  CHECK_THROWS_AS(driver::compile_and_run({.bytes = "free"}), Refusal);
  const auto run = driver::compile_and_run({.name = "mine.lam", .bytes = "error \"no\""});
  CHECK(run.outcome == scheduler::Outcome::Failed);
  CHECK(run.message.starts_with("mine.lam:1:1: error: "));
}

} // namespace
} // namespace picalc
