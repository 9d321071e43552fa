#include "net/transport/address.hpp"

#include <doctest/doctest.h>

#include <ostream>
#include <stdexcept>

namespace picalc::net {

TEST_CASE("an address is read and printed") {
  CHECK(Address::parse("example.org:7000").text() == "example.org:7000");
  CHECK(Address::parse("[::1]:65535").host == "::1");
  CHECK(Address::parse("[::1]:65535").text() == "[::1]:65535");
  CHECK(Address::parse(":0").text() == "127.0.0.1:0");
  CHECK(Address::parse("7000").text() == "127.0.0.1:7000");
}

TEST_CASE("a malformed address is refused") {
  for (const std::string text : {"", "host", "host:", "host:65536", "host:-1", "host:1x", "[::1]", "[]:1", "a b:1"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(Address::parse(text), std::invalid_argument);
  }
  CHECK_THROWS_WITH(Address::parse("::1:7000"),
                    "'::1:7000' is not an address: an IPv6 address goes in brackets, as in [::1]:7000");
}

} // namespace picalc::net
