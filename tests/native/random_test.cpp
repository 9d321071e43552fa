// PICALC_SEEDS=FIRST-LAST replaces the usual seeds, for a long soak or to repeat one failure.

#include "tests/native/oracle.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/sanitizers.hpp"

#include <cstdlib>
#include <sstream>

namespace picalc {
namespace {

struct Seeds {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
};

Seeds chosen_seeds(std::uint64_t usual_count) {
  const char* setting = std::getenv("PICALC_SEEDS");
  if (setting == nullptr) {
    return {1, sanitized ? usual_count / 4 : usual_count};
  }
  Seeds seeds;
  char dash = 0;
  std::istringstream text(setting);
  text >> seeds.first >> dash >> seeds.last;
  const bool well_formed = !text.fail() && text.eof() && dash == '-' && seeds.first <= seeds.last;
  REQUIRE_MESSAGE(well_formed, "PICALC_SEEDS takes a range such as 1-5000");
  return seeds;
}

TEST_CASE("random λ-programs agree with the reference evaluator") {
  const Seeds seeds = chosen_seeds(24);
  int judged = 0;
  for (std::uint64_t seed = seeds.first; seed <= seeds.last; ++seed) {
    CAPTURE(seed);
    judged += oracle::check_lambda_program(random_lambda_program(seed));
  }
  CHECK(judged > 0);
}

TEST_CASE("random confluent processes agree with the reference reducer") {
  const Seeds seeds = chosen_seeds(120);
  for (std::uint64_t seed = seeds.first; seed <= seeds.last; ++seed) {
    CAPTURE(seed);
    const std::string process = random_confluent_process(seed);
    const Outcome expected = oracle::reduce(process, seed);
    REQUIRE(expected.kind != Outcome::Kind::OutOfFuel);
    oracle::check_process(process, expected);
  }
}

} // namespace
} // namespace picalc
