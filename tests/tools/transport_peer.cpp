// The transport in processes of its own, for tests/transport/process_test.cpp and for measurement.
//
//   node …            what SpawnedNodes starts: it echoes, or fails if its last word is --fail
//   watch [OPTION]    spawns a node, prints its process id, and then prints the first event
//   ranks             under mpirun: checks delivery between all ranks, and leaves with frames under way
//   measure [mpi]     round trips and rates, to a spawned node or between two ranks

#include "driver/spawned_nodes.hpp"
#include "net/transport/mpi.hpp"
#include "net/transport/sockets.hpp"
#include "tests/transport/member.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <ctime>
#include <future>
#include <iostream>
#include <thread>

namespace picalc::net {
namespace {

using Words = std::vector<std::string>;

/// Answers `id` with its process id, and `p…` with the same.
void echo(Member& member) {
  for (Event event = member.next(); event.kind == Event::Kind::Frame; event = member.next()) {
    if (event.bytes == "id") {
      member->send(root_node, std::to_string(getpid()));
    } else if (event.bytes.front() == 'p') {
      member->send(root_node, std::move(event.bytes));
    }
  }
}

void be_node(const Words& words) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (words.back() == "--fail") {
    throw std::runtime_error("told to fail");
  }
  std::string line;
  std::getline(std::cin, line);
  std::promise<std::unique_ptr<Links>> run;
  const Listener listener(Address::parse(words.at(2)), {.key = Key::parse(line).value()},
                          {.serve = [&](std::unique_ptr<Links> links) { run.set_value(std::move(links)); }, .log = {}});
  std::cout << "listening on " << listener.address().text() << '\n' << std::flush;
  Member member(run.get_future().get());
  echo(member);
  std::getline(std::cin, line);
}

void watch(const Words& options) {
  const Key key = Key::random();
  driver::SpawnedNodes nodes(1, key, options);
  Member root(connect(nodes.addresses(), {key, std::chrono::milliseconds(400)}));
  root->send(1, "id");
  std::cout << root.next().bytes << std::flush;
  std::cout << root.next_text() << '\n';
}

std::string numbered_frame(std::size_t number) { return patterned(number % 500 == 0 ? largest_frame : 20, number); }

void send_numbered_frames(const Member& member, std::size_t first, std::size_t end) {
  for (std::size_t number = first; number < end; ++number) {
    for (NodeId step = 1; step < member->count(); ++step) {
      member->send((member->self() + step) % member->count(), numbered_frame(number));
    }
  }
}

/// Each rank sends twice as many frames as the root waits for. The others read until they lose the root.
void check_ranks() {
  constexpr std::size_t frames = 1000;
  Member member(join_mpi());
  send_numbered_frames(member, 0, 2 * frames);
  std::vector<std::size_t> received(member->count());
  for (NodeId complete = 1; member->self() != root_node || complete < member->count();) {
    const Event event = member.next();
    if (event.kind == Event::Kind::Lost) {
      fmt::print("lost {} after {} frames\n", member->address(event.node), received[event.node]);
      send_numbered_frames(member, 2 * frames, 3 * frames);
      return;
    }
    if (event.bytes != numbered_frame(received[event.node]++)) {
      throw std::runtime_error("a frame is out of order");
    }
    complete += received[event.node] == frames ? 1 : 0;
  }
  fmt::print("root of {}\n", member->count());
}

/// Sends `count` frames, waits for an echo of the last, and does so `rounds` times. Returns the seconds a frame.
double time_bursts(Member& root, int rounds, int count, std::size_t size) {
  const auto start = std::chrono::steady_clock::now();
  for (int round = 0; round < rounds; ++round) {
    for (int i = 1; i < count; ++i) {
      root->send(1, std::string(size, 'x'));
    }
    root->send(1, std::string(size, 'p'));
    root.next();
  }
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() / rounds / count;
}

void measure(Member& root) {
  for (int repeat = 0; repeat < 5; ++repeat) {
    fmt::print("round trip {:.1f} µs, ", time_bursts(root, 10'000, 1, 32) * 1e6);
    fmt::print("one way {:.2f} million frames/s, ", 1e-6 / time_bursts(root, 20, 20'000, 32));
    fmt::print("{:.0f} MiB/s\n", 1 / time_bursts(root, 8, 32, largest_frame));
  }
  const std::clock_t before = std::clock();
  std::this_thread::sleep_for(std::chrono::seconds(1));
  fmt::print("idle: {:.2f}% of a core\n", 100.0 * static_cast<double>(std::clock() - before) / CLOCKS_PER_SEC);
}

void measure_sockets() {
  const Key key = Key::random();
  driver::SpawnedNodes nodes(1, key, {});
  Member root(connect(nodes.addresses(), {.key = key}));
  measure(root);
}

void measure_mpi() {
  Member member(join_mpi());
  if (member->count() != 2) {
    throw std::runtime_error("this needs two ranks");
  }
  member->self() == root_node ? measure(member) : echo(member);
}

void run_verb(const Words& words) {
  const std::string verb = words.empty() ? "" : words.front();
  if (verb == "node") {
    be_node(words);
  } else if (verb == "watch") {
    watch({words.begin() + 1, words.end()});
  } else if (verb == "ranks") {
    check_ranks();
  } else if (verb == "measure") {
    words.back() == "mpi" ? measure_mpi() : measure_sockets();
  } else {
    throw std::runtime_error("usage: picalc_transport_peer node … | watch [OPTION] | ranks | measure [mpi]");
  }
}

} // namespace
} // namespace picalc::net

int main(int count, char** words) {
  try {
    picalc::net::run_verb({words + 1, words + count});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
