#include "tests/support/seeds.hpp"

#include "tests/support/sanitizers.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <sstream>

namespace picalc {

std::vector<std::uint64_t> chosen_seeds(std::uint64_t usual_count) {
  std::uint64_t first = 1;
  std::uint64_t last = sanitized ? std::max<std::uint64_t>(usual_count / 8, 2) : usual_count;
  if (const char* setting = std::getenv("PICALC_SEEDS")) {
    char dash = 0;
    std::istringstream text(setting);
    text >> first >> dash >> last;
    const bool well_formed = !text.fail() && text.eof() && dash == '-' && first <= last;
    REQUIRE_MESSAGE(well_formed, "PICALC_SEEDS takes a range such as 1-5000");
  }
  std::vector<std::uint64_t> seeds(last - first + 1);
  std::iota(seeds.begin(), seeds.end(), first);
  return seeds;
}

} // namespace picalc
