#include "tests/support/proxy.hpp"
#include "tests/transport/cluster.hpp"

#include <atomic>
#include <fstream>
#include <future>
#include <thread>

namespace picalc::net {
namespace {

void check_greeting_through(const Address& listening, const std::string& dialled_host) {
  TestNode node(listening);
  const Address address{dialled_host, node.address().port};
  Member root(connect({address}, test_options()));
  root->send(1, "hello");
  CHECK(Member(node.next_run()).next_text() == "0: hello");
  CHECK(root->address(1) == address.text());
}

bool has_ipv6_loopback() {
  std::ifstream interfaces("/proc/net/if_inet6");
  const std::string text(std::istreambuf_iterator<char>(interfaces), {});
  return text.find("00000000000000000000000000000001") != std::string::npos;
}

void send_numbers_to_all(const Member& member, int count) {
  for (int i = 0; i < count; ++i) {
    for (NodeId step = 1; step < member->count(); ++step) {
      member->send((member->self() + step) % member->count(), std::to_string(i));
    }
  }
}

} // namespace

TEST_CASE("frames between any two nodes arrive once and in order") {
  constexpr int frames = 3000;
  std::array<TestNode, 3> nodes;
  std::deque<Member> members;
  members.emplace_back(connect({nodes[0].address(), nodes[1].address(), nodes[2].address()}, test_options()));
  std::vector<std::jthread> senders;
  for (TestNode& node : nodes) {
    CHECK(members.emplace_back(node.next_run())->self() == &node - nodes.data() + 1);
  }
  senders.reserve(members.size());
  for (const Member& member : members) {
    senders.emplace_back(send_numbers_to_all, std::cref(member), frames);
  }
  for (Member& member : members) {
    std::array<int, 4> expected{};
    for (int i = 0; i < 3 * frames; ++i) {
      const Event event = member.next();
      REQUIRE(event.bytes == std::to_string(expected.at(event.node)++));
    }
    CHECK(member->count() == 4);
    CHECK(expected[member->self()] == 0);
  }
}

TEST_CASE("many threads may send on the same links") {
  constexpr int frames = 5000;
  TestNode node;
  const Member root(connect({node.address()}, test_options()));
  Member worker(node.next_run());
  const auto send = [&](char thread) {
    for (int i = 0; i < frames; ++i) {
      root->send(1, thread + std::to_string(i));
    }
  };
  const std::array senders{std::jthread(send, 0), std::jthread(send, 1), std::jthread(send, 2)};
  std::array<int, 3> expected{};
  for (int i = 0; i < 3 * frames; ++i) {
    const Event event = worker.next();
    REQUIRE(event.bytes.substr(1) == std::to_string(expected.at(event.bytes[0])++));
  }
}

TEST_CASE("no wake-up is lost in a long ping-pong") {
  TestNode node;
  // So patient that no heartbeat wakes a thread in the meantime.
  Member root(connect({node.address()}, test_options(std::chrono::hours(1))));
  Member worker(node.next_run());
  for (int i = 0; i < 3000; ++i) {
    root->send(1, "ping");
    worker->send(0, worker.next().bytes);
    REQUIRE(root.next_text() == "1: ping");
  }
}

TEST_CASE("frames of every size are relayed whole") {
  TestNode node;
  const Member root(connect({node.address(), node.address()}, test_options()));
  const Member sender(node.next_run());
  Member receiver(node.next_run());
  std::vector<std::size_t> sizes{1, largest_frame, 2, largest_frame - 1, largest_frame};
  for (std::size_t size = tls_record_size - 20; size < tls_record_size + 20; ++size) {
    sizes.push_back(size);
  }
  for (const std::size_t size : sizes) {
    sender->send(receiver->self(), patterned(size, size));
  }
  for (const std::size_t size : sizes) {
    REQUIRE((receiver.next().bytes == patterned(size, size)));
  }
}

TEST_CASE("a frame for a node that has not joined yet waits for it") {
  TestNode quick;
  TestNode slow;
  Proxy proxy(slow.address().port);
  proxy.stall();
  auto root = std::async([&] { return connect({quick.address(), loopback(proxy.port())}, test_options()); });
  const Member first(quick.next_run());
  first->send(2, "early");
  std::this_thread::sleep_for(std::chrono::milliseconds(50));
  proxy.resume();
  CHECK(Member(slow.next_run()).next_text() == "1: early");
  CHECK(root.get()->count() == 3);
}

TEST_CASE("a stalled reader holds up nobody else, and then gets everything") {
  TestNode stalled_node;
  TestNode other_node;
  Proxy proxy(stalled_node.address().port);
  const Member root(connect({loopback(proxy.port()), other_node.address()}, test_options()));
  Member stalled(stalled_node.next_run());
  Member other(other_node.next_run());
  proxy.stall(Proxy::ToServer);
  for (std::size_t i = 0; i < 24; ++i) {
    root->send(1, patterned(largest_frame, i));
  }
  root->send(2, "still here");
  CHECK(other.next_text() == "0: still here");
  CHECK(!stalled->receive());
  proxy.resume();
  for (std::size_t i = 0; i < 24; ++i) {
    REQUIRE((stalled.next().bytes == patterned(largest_frame, i)));
  }
}

TEST_CASE("a notifier that has been replaced is not called") {
  TestNode node;
  const Member root(connect({node.address()}, test_options()));
  Member worker(node.next_run());
  std::atomic<int> calls = 0;
  root->on_arrival([&] { ++calls; });
  root->on_arrival([&] { root->send(1, root->receive()->bytes); });
  worker->send(0, "echo");
  CHECK(worker.next_text() == "0: echo");
  root->on_arrival({});
  CHECK(calls == 0);
}

TEST_CASE("a run may have no other nodes") { CHECK(connect({}, test_options())->count() == 1); }

TEST_CASE("a node may be named") {
  check_greeting_through(loopback(0), "localhost");
  check_greeting_through({"localhost", 0}, "localhost");
}

TEST_CASE("a node may be on IPv6" * doctest::skip(!has_ipv6_loopback())) { check_greeting_through({"::1", 0}, "::1"); }

} // namespace picalc::net
