#include "tests/support/compiled/program.hpp"
#include "tests/support/sanitizers.hpp"

namespace picalc {
namespace {

/// The program answers with its argument.
void check_depth(const driver::Request& request, std::int64_t depth) {
  const Program program(request);
  program.run(within(4096 * mebibyte, on({2}, depth))).check_answer(std::to_string(depth));
  for (const Schedule& schedule : all_schedules) {
    program.run(on(schedule, 2'000)).check_answer("2000");
  }
}

TEST_CASE("recursion may be 10 million deep") {
  const std::string count = "let count n = if n == 0 then 0 else 1 + count (n - 1) in count (arg 1)";
  for (const Strategy strategy : {Strategy::Value, Strategy::Need}) {
    for (const driver::Mode mode : {driver::Mode::Parallel, driver::Mode::Sequential}) {
      check_depth(lambda_request(count, strategy, mode), scaled(10'000'000));
    }
  }
}

TEST_CASE("a process may recurse as deeply") {
  const std::string count = R"(new count. (
      !count(n, k). if n == 0 then k<0> else new j. (count<n - 1, j> | j(x). k<x + 1>)
    | count<arg 1, ret>))";
  check_depth(process_request(count), scaled(10'000'000));
  check_depth(without_analysis(process_request(count)), scaled(1'000'000));
}

TEST_CASE("a long chain of thunks is forced from its end") {
  check_depth(
      lambda_request("let count n total = if n == 0 then total else count (n - 1) (total + 1) in count (arg 1) 0"),
      scaled(3'000'000));
}

TEST_CASE("a deep stack may be full of forks") {
  check_depth(lambda_request("let one n = 1; count n = if n == 0 then 0 else count (n - 1) + one n in count (arg 1)",
                             Strategy::Value),
              scaled(3'000'000));
}

TEST_CASE("data may be nested deeply in its first field") {
  const std::int64_t depth = scaled(1'000'000);
  const Program program(process_request(R"(new nest. (
      !nest(n, a, b). if n > 0 then nest<n - 1, P a 0, P b 0> else if a == b then ret<a> else ret<0>
    | nest<arg 1, E, E>))"));
  const Ran ran = program.run(on({2}, depth));
  INFO(ran.context);
  CHECK(ran.outcome == scheduler::Outcome::Finished);
  CHECK(ran.output.size() == static_cast<std::size_t>(depth) * std::string_view("(P  0)").size());
}

} // namespace
} // namespace picalc
