// What takes whole processes: signals, spawned nodes and MPI.

#include "tests/support/child.hpp"
#include "tests/support/mpi.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/temporary_directory.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <ostream>
#include <thread>

namespace picalc::net {
namespace {

Command peer_command(std::vector<std::string> words) {
  words.insert(words.begin(), PICALC_TRANSPORT_PEER);
  Command command{.words = std::move(words), .patience = std::chrono::seconds(30)};
  if (const char* options = std::getenv("TSAN_OPTIONS")) {
    command.environment["TSAN_OPTIONS"] = options;
  }
  return command;
}

/// As /proc has it, or `X` if the process is gone.
char state_of(pid_t process) {
  std::string line;
  std::getline(std::ifstream(fmt::format("/proc/{}/stat", process)), line);
  return line.empty() ? 'X' : line[line.rfind(')') + 2];
}

bool reaches_state(pid_t process, std::string_view states) {
  for (int i = 0; i < 1000 && states.find(state_of(process)) == std::string_view::npos; ++i) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return states.find(state_of(process)) != std::string_view::npos;
}

struct WatchedNode {
  Child root{peer_command({"watch"})};
  pid_t node = std::stoi(root.read_some());
};

} // namespace

TEST_CASE_FIXTURE(WatchedNode, "a frozen node is lost, and then killed and reaped") {
  kill(node, SIGSTOP);
  CHECK(root.finish().output == "lost 1: it was silent for 0.4 s\n");
  CHECK(state_of(node) == 'X');
}

TEST_CASE_FIXTURE(WatchedNode, "a killed node is lost") {
  kill(node, SIGKILL);
  const Ended ended = root.finish();
  CHECK(ended.status == 0);
  CHECK(ended.output.starts_with("lost 1: its connection was cut"));
}

TEST_CASE_FIXTURE(WatchedNode, "a stopped node goes when its parent is killed") {
  kill(node, SIGSTOP);
  REQUIRE(reaches_state(node, "T"));
  root.send_signal(SIGKILL);
  CHECK(reaches_state(node, "XZ"));
}

TEST_CASE_FIXTURE(WatchedNode, "a spawned node is out of the terminal's reach") { CHECK(getsid(node) == node); }

TEST_CASE_FIXTURE(WatchedNode, "processes that were frozen together blame nobody") {
  root.send_signal(SIGSTOP);
  kill(node, SIGSTOP);
  std::this_thread::sleep_for(std::chrono::seconds(1));
  root.send_signal(SIGCONT);
  kill(node, SIGCONT);
  std::this_thread::sleep_for(std::chrono::seconds(1));
  REQUIRE(kill(node, SIGKILL) == 0);
  CHECK(root.finish().output.starts_with("lost 1: its connection was cut"));
}

TEST_CASE_FIXTURE(WatchedNode, "a process that was frozen alone says so") {
  root.send_signal(SIGSTOP);
  std::this_thread::sleep_for(std::chrono::seconds(1));
  root.send_signal(SIGCONT);
  CHECK(root.finish().output.starts_with("lost 1: it gave up on this process, which was stopped for "));
}

TEST_CASE("a node that cannot start has its message passed on") {
  CHECK(Child(peer_command({"watch", "--fail"})).finish().errors == "cannot start a node: told to fail\n");
}

TEST_CASE("ranks get frames in order, and leave with frames under way" * doctest::skip(!can_test_mpi)) {
  const Ended ended = Child(with_local_mpi({.words = mpirun(3) + Words{PICALC_TRANSPORT_PEER, "ranks"}})).finish();
  INFO(ended.output, ended.errors);
  CHECK(ended.status == 0);
  CHECK(ended.output.find("root of 3\n") != std::string::npos);
  const std::string_view loss = "lost rank 0 after 2000 frames\n";
  CHECK(ended.output.find(loss) != ended.output.rfind(loss));
}

TEST_CASE("without mpirun there is one rank" * doctest::skip(!can_test_mpi)) {
  const Ended ended = Child(with_local_mpi(peer_command({"ranks"}))).finish();
  INFO(ended.errors);
  CHECK(ended.status == 0);
  CHECK(ended.output == "root of 1\n");
}

TEST_CASE("without its module, MPI is refused with advice") {
  const TemporaryDirectory folder;
  Command command = peer_command({"ranks"});
  command.words.front() = folder / "bin/peer";
  std::filesystem::create_directory(folder / "bin");
  std::filesystem::copy_file(PICALC_TRANSPORT_PEER, command.words.front());
  CHECK(Child(command).finish().errors.starts_with("this picalc was built without MPI"));
}

} // namespace picalc::net
