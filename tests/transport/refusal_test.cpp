#include "net/transport/limits.hpp"
#include "tests/transport/cluster.hpp"

#include <fmt/format.h>

#include <future>

namespace picalc::net {
namespace {

std::string cannot_join(const Address& address, std::string_view why) {
  return fmt::format("cannot join the node at {}: {}", address.text(), why);
}

void check_still_serves(TestNode& node) {
  const Member root(connect({node.address()}, test_options()));
  root->send(1, "hello");
  CHECK(Member(node.next_run()).next_text() == "0: hello");
}

LoopbackSocket socket_to(const TestNode& node) { return LoopbackSocket::connected_to(node.address().port); }

/// A real root, whose node 1 is scripted and whose node 2 is real.
struct RunWithScriptedNode {
  std::unique_ptr<Links> welcome() {
    CHECK(peer.receive().kind == FrameKind::Hello);
    peer.send(FrameKind::Welcome, root_node, {});
    return joining.get();
  }

  LoopbackSocket server = LoopbackSocket::listening();
  TestNode node;
  std::future<std::unique_ptr<Links>> joining =
      std::async([this] { return connect({loopback(server.port()), node.address()}, test_options()); });
  ScriptedPeer peer{server.accept(), TlsRole::Server};
  Member root{welcome()};
};

std::string answer_to_header(FrameKind kind, NodeId node, std::size_t size) {
  RunWithScriptedNode run;
  std::string bytes;
  append_frame_header(bytes, kind, node, size);
  run.peer.send_bytes(bytes + 'x');
  return run.root.next_text();
}

} // namespace

TEST_CASE("a wrong key is named at both ends") {
  TestNode node;
  const std::string why = "it has a different key; every node needs a copy of the same key file";
  CHECK(failure_to_join({node.address()}, {.key = Key::random()}) == cannot_join(node.address(), why));
  CHECK(node.next_complaint() == why);
  check_still_serves(node);
}

TEST_CASE("a node turns plain text away") {
  TestNode node;
  for (const char* text : {"GET / HTTP/1.1\r\n\r\n", "hello, is anybody there?\n"}) {
    const LoopbackSocket client = socket_to(node);
    client.write(text);
    client.wait_for_end();
    CHECK(node.next_complaint() == "it does not speak TLS, so it is not picalc");
  }
  check_still_serves(node);
}

TEST_CASE("a root turns plain text away") {
  const LoopbackSocket server = LoopbackSocket::listening();
  const Address address = loopback(server.port());
  auto failure = std::async([&] { return failure_to_join({address}); });
  const LoopbackSocket client = server.accept();
  client.write("SSH-2.0-server\r\n");
  CHECK(failure.get() == cannot_join(address, "it does not speak TLS, so it is not picalc"));
}

TEST_CASE("a node that cannot be reached is named, and the others are let go") {
  TestNode node;
  const LoopbackSocket closed = LoopbackSocket::refusing();
  const Address address = loopback(closed.port());
  CHECK(failure_to_join({node.address(), address}) ==
        "cannot reach the node at " + address.text() + ": connection refused");
}

TEST_CASE("a host that cannot be resolved is named") {
  // No query can be made of a name with an empty label, so nothing leaves this machine.
  CHECK(failure_to_join({{"no..host", 1}}).starts_with("cannot resolve the host of no..host:1: "));
}

TEST_CASE("a port that is taken is named") {
  const TestNode node;
  const std::string message = "cannot listen on " + node.address().text() + ": address already in use";
  CHECK_THROWS_WITH_AS(TestNode{node.address()}, message.c_str(), NetworkError);
}

TEST_CASE("a node refuses another version, whatever follows its number") {
  TestNode node;
  ScriptedPeer root(socket_to(node), TlsRole::Client);
  root.send(FrameKind::Hello, root_node, Hello{.version = protocol_version + 1}.encode() + "more");
  const Frame answer = root.receive();
  CHECK(answer.kind == FrameKind::Refusal);
  CHECK(answer.body == fmt::format("the node speaks protocol version {} and the root speaks version {}; run the same "
                                   "picalc on both",
                                   protocol_version, protocol_version + 1));
  CHECK(node.next_complaint() == answer.body);
}

TEST_CASE("a root shows a refusal without its control characters") {
  const LoopbackSocket server = LoopbackSocket::listening();
  const Address address = loopback(server.port());
  auto failure = std::async([&] { return failure_to_join({address}); });
  ScriptedPeer node(server.accept(), TlsRole::Server);
  node.send(FrameKind::Refusal, root_node, "version 9\x1b[0m");
  CHECK(failure.get() == cannot_join(address, "version 9?[0m"));
}

TEST_CASE("a node checks the hello") {
  TestNode node;
  for (const Hello& hello : {Hello{.node = 0, .patience = short_patience}, Hello{.node = 2, .patience = short_patience},
                             Hello{.count = most_nodes + 1, .patience = short_patience}, Hello{}}) {
    ScriptedPeer root(socket_to(node), TlsRole::Client);
    root.send(FrameKind::Hello, root_node, hello.encode());
    CHECK(node.next_complaint() == "it sent a malformed hello");
  }
  ScriptedPeer root(socket_to(node), TlsRole::Client);
  root.send(FrameKind::Data, root_node, "data");
  CHECK(node.next_complaint() == "it did not start with a hello");
}

TEST_CASE("a node that breaks the protocol is lost") {
  CHECK(answer_to_header(FrameKind::Data, 0, largest_frame + 1) ==
        "lost 1: it sent a frame of 1048577 bytes, and the limit is 1048576");
  CHECK(answer_to_header(FrameKind::Data, 0, 0) == "lost 1: it sent an empty frame");
  CHECK(answer_to_header(FrameKind{9}, 0, 1) == "lost 1: it sent a frame of unknown kind 9");
  CHECK(answer_to_header(FrameKind::Hello, 0, 1) == "lost 1: it sent a greeting in the middle of the run");
  CHECK(answer_to_header(FrameKind::Data, 1, 1) == "lost 1: it sent a frame from node 1 to node 1, in a run of 3");
  CHECK(answer_to_header(FrameKind::Data, 3, 1) == "lost 1: it sent a frame from node 1 to node 3, in a run of 3");
}

TEST_CASE("the root names the sender of what it relays") {
  RunWithScriptedNode run;
  run.peer.send(FrameKind::Data, 2, "from whom?");
  CHECK(Member(run.node.next_run()).next_text() == "1: from whom?");
  run.peer.send(FrameKind::Hello, root_node, {}); // So that the root need not wait for it to close.
}

TEST_CASE("a handshake is limited in time, at both ends") {
  TestNode node(loopback(0), test_options(short_patience));
  const LoopbackSocket mute_client = socket_to(node);
  const LoopbackSocket mute_server = LoopbackSocket::listening();
  const Address address = loopback(mute_server.port());
  const std::string why = "it did not finish the handshake within 2 s";
  CHECK(failure_to_join({address}, test_options(short_patience)) == cannot_join(address, why));
  CHECK(node.next_complaint() == why);
}

TEST_CASE("a handshake is limited in bytes") {
  TestNode node;
  const LoopbackSocket client = socket_to(node);
  const std::string header_of_longest_record("\x16\x03\x01\x40\x00", 5);
  client.write(header_of_longest_record + std::string(most_handshake_bytes, '\1'));
  CHECK(node.next_complaint() == "it sent 8192 bytes without proving that it has the key");
}

TEST_CASE("idle connections neither lock a root out nor flood the log") {
  TestNode node;
  ScriptedPeer slow_root(socket_to(node), TlsRole::Client);
  std::deque<LoopbackSocket> idle;
  for (std::size_t i = 0; i < most_strangers + 100; ++i) {
    idle.push_back(socket_to(node));
  }
  idle[99].wait_for_end();
  CHECK(node.complaints_waiting() < 5 * most_log_lines_a_second);
  CHECK(node.next_complaint() == "256 connections were waiting to be authenticated");
  check_still_serves(node);
  slow_root.send(FrameKind::Hello, root_node, Hello{.patience = short_patience}.encode());
  CHECK(slow_root.receive().kind == FrameKind::Welcome);
}

TEST_CASE("a node serves a limited number of runs at once") {
  TestNode node;
  const Member root(connect(std::vector(most_runs, node.address()), test_options()));
  CHECK(failure_to_join({node.address()}) ==
        cannot_join(node.address(), "the node already serves 64 runs, which is its limit"));
  node.next_run().reset();
  CHECK(failure_to_join({node.address()}) == "it joined");
}

TEST_CASE("a run has a limited number of nodes") {
  const LoopbackSocket closed = LoopbackSocket::refusing();
  CHECK(failure_to_join(std::vector(most_nodes, loopback(closed.port()))) ==
        "a run may have 4096 nodes, and this one has 4097");
}

} // namespace picalc::net
