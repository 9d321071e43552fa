#include "driver/parcel.hpp"
#include "net/wire/codec.hpp"
#include "tests/net/cluster.hpp"

namespace picalc {
namespace {

std::string encoded(const net::message::Any& message) {
  std::string bytes;
  net::Writer(bytes).write(message);
  return bytes;
}

TEST_CASE("a message has the documented bytes, and none of its prefixes is a message") {
  const std::string bytes = encoded(net::message::Result{300, true, {1, {}, {-3}}});
  CHECK(bytes == std::string("\x0d\xac\x02\x01\x01\x00\x01\x05", 8));
  CHECK(encoded(net::Reader(bytes).next<net::message::Any>()) == bytes);
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    CHECK_THROWS_AS(net::Reader(std::string_view(bytes).substr(0, size)).next<net::message::Any>(), net::ProtocolError);
  }
}

TEST_CASE("a graph that the collector could not walk is refused") {
  using Form = net::Item::Form;
  const net::Vocabulary vocabulary{{{scheduler::CodeKind::Thunk, 0, 1, 1, 1, 0, 0, 0, 0}}, 1, 3, 1, 10};
  CHECK_NOTHROW(check(net::Graph{1, {{Form::Thunk, 0, 5000, 2}}, {0, 0, 8}}, vocabulary));
  for (const net::Graph& graph : {
           net::Graph{1, {{Form::Thunk, 0, 5000, 2}}, {0, 8, 8}}, // There is no second item.
           net::Graph{1, {{Form::Thunk, 0, 5000, 1}}, {0, 0}},    // Its code has two words.
           net::Graph{1, {{Form::Closure, 0, 0, 2}}, {0, 0, 0}},  // Its code is a thunk's.
           net::Graph{1, {{Form::Object, 3, 0, 1}}, {0, 1}},      // There are three constructors.
           net::Graph{1, {{Form::Constant, 1, 0, 0}}, {0}},
           net::Graph{1, {}, {2}},
           net::Graph{1, {}, {1, 1}},
           net::Graph{2, {}, {1}},
       }) {
    CHECK_THROWS_AS(check(graph, vocabulary), net::ProtocolError);
  }
}

TEST_CASE("a damaged program is refused, or is still a sound process") {
  const std::string parcel =
      driver::make_parcel(lambda_request("let f x = case x of { P a b -> a + 1; y -> f y } in f 1 + f 2"));
  CHECK_NOTHROW(driver::open_parcel(parcel));
  std::size_t refused = 0;
  for (std::size_t position = 0; position < parcel.size(); ++position) {
    CHECK_THROWS(driver::open_parcel(parcel.substr(0, position)));
    std::string damaged = parcel;
    damaged[position] = '\x7f';
    try {
      driver::open_parcel(damaged);
    } catch (const std::exception&) {
      ++refused;
    }
  }
  CHECK(refused > parcel.size() / 4);
}

} // namespace
} // namespace picalc
