#include "tests/net/cluster.hpp"
#include "tests/support/sanitizers.hpp"

namespace picalc {
namespace {

/// Returns the most references that a node had at once.
std::uint64_t check_flat(const driver::Request& request, std::int64_t count, std::int64_t answer,
                         std::size_t nodes = 2) {
  const RanOnNodes ran = Cluster(nodes, {1}, 32 * mebibyte).run(request, count);
  ran.check_answer(std::to_string(answer));
  std::uint64_t references = 0;
  for (std::size_t node = 0; node < nodes; ++node) {
    INFO(ran.context, "\non node ", node);
    CHECK(ran.work(node).peak_heap_bytes < 12 * mebibyte);
    references = std::max(references, ran.work(node).peak_references);
  }
  return references;
}

constexpr std::int64_t million = scaled(1'000'000);

TEST_CASE("a million remote calls leave both heaps flat") {
  const std::string process = R"(new echo, start, loop, done, wait. (
      at 1. !echo(x, k). k<x>
    | !loop(left). if left == 0 then done<> else new k. (echo<left, k> | k(x). loop<left - 1>)
    | !start(n). if n == 0 then 0 else (loop<arg 1 / 100> | start<n - 1>)
    | !wait(n). if n == 0 then ret<0> else done(). wait<n - 1>
    | start<100> | wait<100>))";
  CHECK(check_flat(process_request(process), million, 0) < 100'000);
}

TEST_CASE("a million evaluations on another node leave both heaps flat") {
  const std::string process = R"(new start, loop, done, wait. (
      !loop(left). if left == 0 then done<> else new k. (at 1. k<left - 1> | k(x). loop<x>)
    | !start(n). if n == 0 then 0 else (loop<arg 1 / 100> | start<n - 1>)
    | !wait(n). if n == 0 then ret<0> else done(). wait<n - 1>
    | start<100> | wait<100>))";
  CHECK(check_flat(process_request(process), million, 0) < 1000);
}

TEST_CASE("a stream that is consumed on another node is not kept by the one that named it") {
  const std::string bindings =
      "let from n = Cons n (from (n + 1));"
      "    nth n l = case l of { Cons x rest -> seq x (if n == 0 then x else nth (n - 1) rest) } in ";
  for (const std::string body :
       {"let far xs = 0 + at 1 (nth (arg 1) xs) in far (from 0)", "nth (arg 1) (at 1 (from 0))"}) {
    const RanOnNodes ran = Cluster(2, {1}, 512 * mebibyte).run(lambda_request(bindings + body), 50 * million);
    ran.check_answer(std::to_string(50 * million));
  }
}

/// `consumer` takes `arg 1` numbers from `c`, slowly.
std::string flood(const std::string& where, const std::string& consumer) {
  return R"(new c, send, burn, add, total. (
      !burn(n, k). if n == 0 then k<> else burn<n - 1, k>
    | !send(left). if left == 0 then 0 else (c<left> | send<left - 1>)
    | !add(left, sum). if left == 0 then ret<sum> else c(x). new k. (burn<2000, k> | k(). add<left - 1, sum + x>)
    | )" +
         where + "send<arg 1> | " + consumer + ")";
}

TEST_CASE("a fast sender to a slow receiver stays in bounded memory") {
  const std::int64_t sum = million * (million + 1) / 2;
  check_flat(process_request(flood("at 1. ", "add<arg 1, 0>")), million, sum);
  // Now the channel is the sender's, and each message takes a round trip.
  check_flat(process_request(flood("", "at 1. add<20000, 0>")), 1000 * million,
             (20'000 * 1000 * million) - (19'999 * 10'000));
  const std::string server =
      R"(at 1. new state. (state<arg 1, 0> | !c(x). new k. (burn<2000, k> | k(). state(left, sum).
                                   if left == 1 then ret<sum + x> else state<left - 1, sum + x>)))";
  check_flat(process_request(flood("", server)), million, sum);
  check_flat(process_request(flood("at 2. ", server)), million, sum, 3);
}

TEST_CASE("starting processes faster than they run stays in bounded memory") {
  const std::string process = R"(new start, burn. (
      !burn(n). if n == 0 then 0 else burn<n - 1>
    | !start(n). if n == 0 then ret<0> else (at 1. burn<2000> | start<n - 1>)
    | start<arg 1>))";
  check_flat(process_request(process), million, 0);
}

TEST_CASE("a channel may be filled before it is read") {
  const std::string process = R"(new c, send, add, full. (
      !send(left). if left == 0 then full<> else (c<left> | send<left - 1>)
    | !add(left, sum). if left == 0 then ret<sum> else c(x). add<left - 1, sum + x>
    | at 1. send<arg 1>
    | full(). add<arg 1, 0>))";
  Cluster(2, {1}).run(process_request(process), 100'000).check_answer("5000050000");
  // The run never goes quiet now, so only the receiver's patience lets the sender go on.
  const std::string spinning = "new spin. (!spin(n). if n < 0 then 0 else spin<n + 1> | spin<0> | " + process + ")";
  Cluster(2, {1}).run(process_request(spinning), 8000).check_answer("32004000");
}

TEST_CASE("a node whose heap is exhausted ends that run, and serves the next") {
  const Cluster cluster(2, {1}, 16 * mebibyte);
  const RanOnNodes ran = cluster.run(lambda_request("let f n = 1 + f (n + 1) in 1 + at 1 (f 0)"));
  CHECK(ran.outcome == scheduler::Outcome::HeapExhausted);
  CHECK(ran.says(cluster.settings.nodes[0].text()));
  cluster.run(lambda_request("1 + at 1 2")).check_answer("3");
}

} // namespace
} // namespace picalc
