// Nodes as real processes.

#include "tests/support/mpi.hpp"
#include "tests/support/proxy.hpp"
#include "tests/support/sandbox.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>

#include <csignal>
#include <fstream>
#include <list>
#include <nlohmann/json.hpp>
#include <random>
#include <thread>

namespace picalc {
namespace {

using namespace std::chrono_literals;

class Nodes : public Sandbox {
public:
  explicit Nodes(std::size_t count) {
    while (children.size() < count) {
      const std::string line =
          children.emplace_back(picalc_command({"node", "--listen", "127.0.0.1:0", "--threads", "1"})).read_some();
      REQUIRE(line.starts_with("listening on 127.0.0.1:"));
      addresses.push_back(line.substr(line.rfind(' ') + 1, line.size() - line.rfind(' ') - 2));
    }
  }

  [[nodiscard]] Command run_command(const Words& words) const {
    std::string list = spaced(addresses);
    std::ranges::replace(list, ' ', ',');
    return picalc_command(Words{"run", "--nodes", list, "--threads", "1", "--stats-json", "stats.json"} + words);
  }
  [[nodiscard]] Ended run(const Words& words) const { return Child(run_command(words)).finish(); }
  [[nodiscard]] nlohmann::json statistics() const { return nlohmann::json::parse(read_file(*this / "stats.json")); }
  [[nodiscard]] std::uint16_t port(std::size_t index) const {
    return std::stoi(addresses[index].substr(addresses[index].find(':') + 1));
  }

  std::list<Child> children;
  Words addresses;
};

const std::vector<std::pair<Words, std::string>> node_samples{{{sample("totients.lam"), "1000"}, "304192"},
                                                              {{sample("counter.pi"), "100"}, "800"},
                                                              {{sample("nfib.lam"), "32"}, "7049155"}};

void check_work_of_each_node(const Sandbox& sandbox, int count) {
  const nlohmann::json statistics = nlohmann::json::parse(read_file(sandbox / "stats.json"));
  REQUIRE(statistics.at("nodes").size() == count);
  CHECK(statistics.at("retried_processes") == 0);
  int remote = 0;
  for (const nlohmann::json& node : statistics.at("nodes")) {
    remote += node.at("remote_processes").get<int>();
  }
  CHECK(statistics.at("remote_processes") == remote);
  CHECK((remote > 0) == (count > 1));
}

TEST_CASE("samples give their answers on spawned nodes") {
  const Sandbox sandbox;
  for (const auto& each : node_samples) {
    check_answer(sandbox.picalc(Words{"run", "--spawn", "0"} + each.first), each.second);
    for (int count = 2; count <= 4; ++count) {
      INFO(spaced(each.first), " on ", count);
      const Words words{"run", "--spawn", std::to_string(count - 1), "--threads", "1", "--stats-json", "stats.json"};
      check_answer(sandbox.picalc(words + each.first), each.second);
      check_work_of_each_node(sandbox, count);
    }
  }
  CHECK(contains(sandbox.picalc({"run", "--spawn", "1", "--stats", "-e", "nodes"}).errors, "\n1     127.0.0.1:"));
}

TEST_CASE("samples give their answers under mpirun" * doctest::skip(!can_test_mpi)) {
  const Sandbox sandbox;
  const auto run = [&](int count, const Words& words) {
    const Words picalc{PICALC_EXECUTABLE, "run", "--mpi", "--threads", "1", "--stats-json", "stats.json"};
    return Child(with_local_mpi(sandbox.command(mpirun(count) + picalc + words))).finish();
  };
  for (const auto& each : node_samples) {
    for (int count = 1; count <= 4; ++count) {
      INFO(spaced(each.first), " on ", count);
      check_answer(run(count, each.first), each.second);
      check_work_of_each_node(sandbox, count);
    }
  }
  check_failure(run(2, {"-e", "1 + at 1 (error \"there\")"}), 1, "error: there");
  check_failure(run(2, {"-e", "1 +"}), 2, "<expression>:1:");
}

TEST_CASE("a node serves many runs, also at once, and outlives their failures") {
  const Nodes nodes(1);
  Child endless(nodes.run_command({"-e", "let loop n = if n < 0 then 0 else loop (n + 1) in Cons 1 (at 1 (loop 0))"}));
  endless.read_some();
  check_failure(nodes.run({"-e", "1 + at 1 (error \"no\")"}), 1, "<expression>:1:11: error: no");
  check_failure(nodes.run({"-e", "let f n = 1 + f (n + 1) in 1 + at 1 (f 0)", "--max-heap", "8M"}), 3,
                nodes.addresses[0]);
  const auto bytes_sent = [&] {
    check_answer(nodes.run({"-e", "-- " + repeated("long ", 2000) + "\n1 + at 1 nodes"}), "3");
    return nodes.statistics().at("nodes").at(0).at("bytes_sent").get<int>();
  };
  CHECK(bytes_sent() > 10'000);
  CHECK(bytes_sent() < 1000); // The node has the program now.
}

TEST_CASE("a wrong key, an absent node and a bad address are named") {
  const Nodes nodes(1);
  write_file(nodes / "other", repeated("ab", 32));
  check_failure(nodes.run({"-e", "1", "--key", "other"}), 1, "different key");
  check_failure(nodes.run({"-e", "1", "--key", "missing"}), 2, "missing");
  const LoopbackSocket closed = LoopbackSocket::refusing();
  const std::string nobody = "127.0.0.1:" + std::to_string(closed.port());
  check_failure(nodes.picalc({"run", "-e", "1", "--nodes", nobody}), 1, nobody);
  check_failure(nodes.picalc({"run", "-e", "1", "--nodes", "localhost:port"}), 2, "--nodes takes HOST:PORT");
  check_failure(nodes.picalc({"run", "-e", "1", "--spawn", "1", "--sequential"}), 2, "--sequential");
  check_answer(nodes.run({"-e", "nodes"}), "2");
}

/// It prints a field first, so that a test knows when the run is under way.
Words announced(const std::string& bindings, const std::string& body) {
  return {"--node-timeout", "1", "-e",
          "let nfib n = if n < 2 then 1 else nfib (n - 1) + nfib (n - 2) + 1" + bindings + " in Pair 0 (" + body + ")"};
}

/// Returns the whole output.
Ended finish_after(Child& run, const std::function<void()>& fault) {
  const std::string start = run.read_some();
  fault();
  Ended ended = run.finish();
  ended.output.insert(0, start);
  return ended;
}

TEST_CASE("pure work on a node that is killed or frozen is done again") {
  const std::string dealing =
      "; deal i = if i == 0 then 0 else let part = at (i % nodes) (nfib 34) in par part (deal (i - 1) + part)";
  for (const std::uint64_t seed : chosen_seeds(6)) {
    CAPTURE(seed);
    std::mt19937_64 random(seed);
    const Nodes nodes(2);
    const bool placed = seed % 2 == 0;
    Child run(nodes.run_command(announced(dealing, placed ? "deal 18" : "nfib 40")));
    const std::size_t victim = random() % 2;
    const Ended ended = finish_after(run, [&] {
      std::this_thread::sleep_for(1ms * (random() % 100));
      std::next(nodes.children.begin(), static_cast<int>(victim))->send_signal(seed % 3 == 0 ? SIGSTOP : SIGKILL);
    });
    CHECK(ended.status == 0);
    CHECK(ended.output == (placed ? "Pair 0 332188722\n" : "Pair 0 331160281\n"));
  }
}

TEST_CASE("a connection that is cut in mid-frame loses its node, and the work is counted as retried") {
  Nodes nodes(1);
  Proxy proxy(nodes.port(0));
  nodes.addresses = {proxy.address()};
  Child run(nodes.run_command(
      announced("; hop n = if n == 0 then 0 else let m = at 1 (n - 1) in seq m (hop m)", "hop 1000000")));
  const Ended ended = finish_after(run, [&] { proxy.cut_after(Proxy::ToClient, 1003); });
  CHECK(ended.status == 0);
  CHECK(ended.output == "Pair 0 0\n");
  CHECK(contains(ended.errors, "lost node 1 at " + proxy.address()));
  CHECK(nodes.statistics().at("retried_processes") == 1);
}

TEST_CASE("a λ-program that had channels on a lost node starts again, and prints nothing twice") {
  const Nodes nodes(2);
  Child run(nodes.run_command(Words{"--literal"} + announced("", "at 1 (nfib 32) + at 2 nodes")));
  const Ended ended = finish_after(run, [&] { nodes.children.front().send_signal(SIGKILL); });
  CHECK(ended.status == 0);
  CHECK(ended.output == "Pair 0 7049158\n");
  CHECK(nodes.statistics().at("retried_processes") == 1);
}

TEST_CASE("a program that has written to a handle does not start again") {
  const Nodes nodes(1);
  Child run(nodes.run_command(announced("; spin n = spin (n + 1)",
                                        "at 1 (case #write 2 (#integer_digits (987000 + 654)) 6 of { r -> spin r })")));
  const Ended ended = finish_after(run, [&] {
    std::this_thread::sleep_for(500ms);
    nodes.children.front().send_signal(SIGKILL);
  });
  CHECK(ended.status == 1);
  CHECK(contains(ended.errors, "987654"));
  CHECK(ended.errors.find("987654") == ended.errors.rfind("987654"));
  CHECK(contains(ended.errors, "the program is not started again"));
}

const Words endless_calls{"--node-timeout",
                          "1",
                          "--language",
                          "pi",
                          "-e",
                          "new s, loop, go. (at 1. !s(k). k<> | !loop(). new k. (s<k> | k(). loop<>)"
                          "| new k. (s<k> | k(). print<1, go>) | go(). loop<>)"};

TEST_CASE("losing a node with channels ends the run, and names the node") {
  for (const int signal : {SIGKILL, SIGSTOP}) {
    const Nodes nodes(2);
    Child run(nodes.run_command(endless_calls));
    const Ended ended = finish_after(run, [&] { nodes.children.front().send_signal(signal); });
    CHECK(ended.status == 1);
    CHECK(contains(ended.errors, "lost node 1 at " + nodes.addresses[0]));
  }
}

/// The fields of /proc/ID/stat after the command's name, or none.
Words status_of(const std::string& id) {
  std::string line;
  std::getline(std::ifstream("/proc/" + id + "/stat"), line);
  std::istringstream fields(line.substr(line.rfind(')') + 1));
  return {std::istream_iterator<std::string>(fields), {}};
}

/// Whether it soon uses less than a tenth of a core.
bool comes_to_rest(const Child& child) {
  const auto ticks = [&] {
    const Words status = status_of(std::to_string(child.id()));
    return std::stol(status.at(11)) + std::stol(status.at(12));
  };
  for (int tries = 0; tries < 10; ++tries) {
    const long before = ticks();
    std::this_thread::sleep_for(400ms);
    if (ticks() - before < 4) {
      return true;
    }
  }
  return false;
}

TEST_CASE("a stalled reader holds the sender back until it reads again") {
  Nodes nodes(1);
  Proxy proxy(nodes.port(0));
  nodes.addresses = {proxy.address()};
  Child run(nodes.run_command({"--node-timeout", "60", "--language", "pi", "-e",
                               "new c, send, go. (at 1. !c(n). if n == 1000000 then print<n, go> else 0"
                               "| at 1. print<0, go> | go(). send<0> | !send(n). (c<n> | send<n + 1>))"}));
  CHECK(run.read_some() == "0\n");
  proxy.stall(Proxy::ToServer);
  CHECK(comes_to_rest(run));
  proxy.resume();
  CHECK(run.read_some() == "1000000\n");
}

TEST_CASE("a node drops the run of a root that is killed or frozen") {
  for (const int signal : {SIGKILL, SIGSTOP}) {
    const Nodes nodes(1);
    Child run(nodes.run_command(announced("", "1 + at 1 (nfib 100)")));
    run.read_some();
    std::this_thread::sleep_for(100ms);
    run.send_signal(signal);
    CHECK(comes_to_rest(nodes.children.front()));
  }
}

TEST_CASE("spawned nodes do not outlive a root that is killed") {
  const Sandbox sandbox;
  Child run(sandbox.picalc_command(Words{"run", "--spawn", "2"} + endless_calls));
  run.read_some();
  Words children;
  for (const auto& folder : files_in("/proc")) {
    if (const Words status = status_of(folder.filename()); status.size() > 1 && status[1] == std::to_string(run.id())) {
      children.push_back(folder.filename());
    }
  }
  REQUIRE(children.size() == 2);
  run.send_signal(SIGKILL);
  run.wait();
  const auto is_alive = [](const std::string& id) {
    const Words status = status_of(id);
    return !status.empty() && status[0] != "Z";
  };
  for (int tries = 0; tries < 100 && std::ranges::any_of(children, is_alive); ++tries) {
    std::this_thread::sleep_for(50ms);
  }
  CHECK(std::ranges::none_of(children, is_alive));
}

} // namespace
} // namespace picalc
