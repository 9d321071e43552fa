#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

using host::UsageError;

TEST_CASE("sizes are in powers of 1024, however they are spelt") {
  for (const char* text : {"67108864", "65536K", "64M", "64m", "64MB", "64MiB", "0.0625G"}) {
    CHECK(host::parse_size("size", text) == std::size_t{64} << 20);
  }
  for (const char* text : {"", "M", "-1M", "1.2.3M", "64X", "64MM", "64 M", "1e9", "99999999999T"}) {
    CHECK_THROWS_AS(host::parse_size("size", text), UsageError);
  }
}

TEST_CASE("an argument is a decimal integer and nothing more") {
  CHECK(host::parse_argument("010") == 10);
  for (const char* text : {"", "+", "+-1", "1.0", "0x10", " 1", "1 ", "-9223372036854775809"}) {
    CHECK_THROWS_AS(host::parse_argument(text), UsageError);
  }
}

TEST_CASE("a time is positive and finite") {
  CHECK(host::parse_seconds("time", ".5") == 0.5);
  for (const char* text : {"", "0", "-1", "nan", "inf", "1s"}) {
    CHECK_THROWS_AS(host::parse_seconds("time", text), UsageError);
  }
}

TEST_CASE("sizes print in the largest unit that fits") {
  CHECK(host::format_size(1023) == "1023 B");
  CHECK(host::format_size(3 << 19) == "1.5 MiB");
}

} // namespace
} // namespace picalc
