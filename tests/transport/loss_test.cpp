#include "net/transport/limits.hpp"
#include "tests/support/proxy.hpp"
#include "tests/transport/cluster.hpp"

#include <thread>

namespace picalc::net {
namespace {

struct ProxiedRun {
  explicit ProxiedRun(const SocketOptions& options) : root(connect({loopback(proxy.port())}, options)) {}

  TestNode node;
  Proxy proxy{node.address().port};
  Member root;
  Member worker{node.next_run()};
};

template <typename Action> std::chrono::milliseconds time_of(Action action) {
  const auto start = std::chrono::steady_clock::now();
  action();
  return std::chrono::duration_cast<std::chrono::milliseconds>(std::chrono::steady_clock::now() - start);
}

} // namespace

TEST_CASE("a node that leaves is lost after its last frame, and only the root hears of it") {
  TestNode first;
  TestNode second;
  Member root(connect({first.address(), second.address()}, test_options()));
  Member leaver(first.next_run());
  Member stayer(second.next_run());
  leaver->send(0, "bye");
  leaver.leave();
  CHECK(root.next_text() == "1: bye");
  CHECK(root.next_text() == "lost 1: it closed the connection");
  root->send(1, "dropped");
  stayer->send(1, "dropped");
  root->send(2, "kept");
  CHECK(stayer.next_text() == "0: kept");
  root.leave();
  CHECK(stayer.next_text() == "lost 0: it closed the connection");
}

TEST_CASE("the last frames leave although others are still coming in") {
  ProxiedRun run(test_options());
  for (std::size_t i = 0; i < 6; ++i) {
    run.worker->send(0, patterned(largest_frame, i));
    run.root->send(1, patterned(largest_frame, i));
  }
  run.root.leave();
  for (std::size_t i = 0; i < 6; ++i) {
    REQUIRE((run.worker.next().bytes == patterned(largest_frame, i)));
  }
  CHECK(run.worker.next_text() == "lost 0: it closed the connection");
}

TEST_CASE("heartbeats keep an idle run alive") {
  ProxiedRun run(test_options(short_patience));
  std::this_thread::sleep_for(3 * short_patience);
  CHECK(!run.root->receive());
  CHECK(!run.worker->receive());
}

TEST_CASE("both ends notice silence, within the root's patience") {
  ProxiedRun run(test_options(short_patience));
  run.proxy.stall();
  const auto time = time_of([&] {
    CHECK(run.root.next_text() == "lost 1: it was silent for 0.4 s");
    CHECK(run.worker.next_text() == "lost 0: it was silent for 0.4 s");
  });
  CHECK(time > short_patience / 2);
  CHECK(time < 4 * short_patience);
}

TEST_CASE("a frame that is cut short is never delivered") {
  ProxiedRun run(test_options());
  run.proxy.cut_after(Proxy::ToClient, largest_frame / 2);
  run.worker->send(0, "whole");
  run.worker->send(0, patterned(largest_frame, 0));
  CHECK(run.root.next_text() == "1: whole");
  CHECK(run.root.next_text() == "lost 1: its connection was cut in the middle of a frame");
  CHECK(run.worker.next_text().starts_with("lost 0: its connection was cut"));
}

TEST_CASE("leaving waits only briefly for a peer that does not read") {
  ProxiedRun run(test_options());
  run.proxy.stall();
  for (std::size_t i = 0; i < 12; ++i) {
    run.root->send(1, patterned(largest_frame, i));
  }
  CHECK(time_of([&] { run.root.leave(); }) < 4 * closing_time);
  run.proxy.resume();
}

TEST_CASE("links that outlive their listener have lost their root") {
  ProxiedRun run(test_options());
  run.node.stop_listening();
  CHECK(run.worker.next_text() == "lost 0: this node stopped listening");
  run.worker->send(0, "dropped");
  CHECK(run.root.next_text().starts_with("lost 1: its connection was cut"));
}

TEST_CASE("a run may be dropped on the listener's own thread") {
  const Listener listener(loopback(0), test_options(),
                          {.serve = [](std::unique_ptr<Links> links) { links->send(0, "no"); }, .log = {}});
  Member root(connect({listener.address()}, test_options()));
  CHECK(root.next_text() == "1: no");
  CHECK(root.next_text() == "lost 1: it closed the connection");
}

} // namespace picalc::net
