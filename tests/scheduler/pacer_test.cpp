#include "scheduler/pacer.hpp"

#include <doctest/doctest.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t least_nursery = 1 << 19;
constexpr std::size_t most_nursery = 8 * least_nursery;

/// A minor collection of a full nursery.
void survive(Pacer& pacer, std::size_t one_in, std::size_t held = most_nursery) {
  pacer.after_minor({pacer.nursery_words(), pacer.nursery_words() / one_in, held});
}

TEST_CASE("a nursery grows while much survives and shrinks when little does, within its bounds") {
  Pacer pacer(least_nursery, most_nursery);
  for (int round = 0; round < 5; ++round) {
    survive(pacer, 4);
  }
  CHECK(pacer.nursery_words() == most_nursery);
  survive(pacer, 100);
  CHECK(pacer.nursery_words() == most_nursery);
  for (int round = 0; round < 5; ++round) {
    survive(pacer, 1000);
  }
  CHECK(pacer.nursery_words() == least_nursery);
}

TEST_CASE("past twice its first size, a nursery grows only to what the heap holds") {
  Pacer pacer(least_nursery, most_nursery);
  for (int round = 0; round < 5; ++round) {
    survive(pacer, 4, least_nursery);
  }
  CHECK(pacer.nursery_words() == 2 * least_nursery);
  survive(pacer, 4, 3 * least_nursery);
  CHECK(pacer.nursery_words() == 3 * least_nursery);
}

TEST_CASE("a collection of a nursery that is not full leaves its size") {
  Pacer pacer(least_nursery, most_nursery);
  pacer.after_minor({1000, 1000, most_nursery});
  CHECK(pacer.nursery_words() == least_nursery);
}

TEST_CASE("cheap major collections replace minor ones that copied garbage, for no more than those cost") {
  constexpr std::size_t live = 1000;
  Pacer pacer(least_nursery, least_nursery);
  survive(pacer, 4);
  std::size_t majors = 0;
  do {
    pacer.after_major({least_nursery, live, live});
    ++majors;
  } while (pacer.prefers_major());
  CHECK(majors > 50);
  CHECK(majors * live <= least_nursery / 4);
}

TEST_CASE("a large live heap is left to minor collections") {
  Pacer pacer(least_nursery, least_nursery);
  survive(pacer, 4);
  survive(pacer, 4);
  pacer.after_major({least_nursery, least_nursery / 2, least_nursery / 2});
  CHECK_FALSE(pacer.prefers_major());
}

} // namespace
} // namespace picalc::scheduler
