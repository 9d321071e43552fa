#include "tests/support/compiled/oracle.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/seeds.hpp"

namespace picalc {
namespace {

TEST_CASE("random λ-programs agree with the reference evaluator") {
  int judged = 0;
  for (const std::uint64_t seed : chosen_seeds(24)) {
    CAPTURE(seed);
    judged += oracle::check_lambda_program(random_lambda_program(seed));
  }
  CHECK(judged > 0);
}

TEST_CASE("random confluent processes agree with the reference reducer") {
  for (const std::uint64_t seed : chosen_seeds(120)) {
    CAPTURE(seed);
    const std::string process = random_confluent_process(seed);
    const Outcome expected = oracle::reduce(process, seed);
    REQUIRE(expected.kind != Outcome::Kind::OutOfFuel);
    oracle::check_process(process, expected);
  }
}

} // namespace
} // namespace picalc
