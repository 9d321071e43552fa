#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <array>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

namespace picalc {
namespace {

struct Measured {
  Ended ended;
  nlohmann::json statistics;
};

Measured measure(const Sandbox& sandbox, const Words& arguments) {
  const Ended ended = sandbox.picalc(Words{"run", "--stats-json", "stats.json"} + arguments);
  return {ended, nlohmann::json::parse(read_file(sandbox / "stats.json"))};
}

constexpr std::array promised_keys{"compile_seconds", "run_seconds",     "gc_seconds",     "threads",
                                   "tasks_stolen",    "allocated_bytes", "peak_heap_bytes"};

TEST_CASE("statistics have the promised keys, and leave the answer alone") {
  const Measured run = measure(Sandbox(), {sample("tree.pi"), "10", "--threads", "3", "--stats"});
  CHECK(run.ended.output == "523776\n");
  for (const std::string key : promised_keys) {
    CAPTURE(key);
    CHECK(run.statistics.at(key).is_number());
    CHECK(contains(run.ended.errors, key));
  }
  CHECK(run.statistics.at("threads") == 3);
  CHECK(run.statistics.at("outcome") == "answer");
  CHECK_FALSE(run.statistics.contains("communications"));
}

int fates_of(const nlohmann::json& statistics, const std::string& what) {
  return statistics.at(what + "_started").get<int>() + statistics.at(what + "_already_evaluated").get<int>() +
         statistics.at(what + "_dropped").get<int>();
}

TEST_CASE("every fork and spark is accounted for") {
  const Sandbox sandbox;
  const nlohmann::json forks =
      measure(sandbox, {sample("nfib.lam"), "30", "--encoding", "value", "--threads", "2"}).statistics;
  CHECK(forks.at("forks_made") == 1346268); // One for each call that is not a leaf.
  CHECK(forks.at("forks_promoted") == fates_of(forks, "forks"));
  CHECK(forks.at("forks_stolen") <= forks.at("forks_started"));

  const std::string program = "let f n = if n == 0 then 0 else let x = g n in par x (seq x (f (n - 1)));"
                              "    g n = if n < 2 then n else g (n / 2) in f 1000";
  const nlohmann::json sparks = measure(sandbox, {"-e", program, "--threads", "2"}).statistics;
  CHECK(sparks.at("sparks_made") == 1000);
  CHECK(fates_of(sparks, "sparks") == 1000);
}

TEST_CASE("--stats says why a serial program did not scale") {
  const std::string loop = "let f n = if n == 0 then 0 else f (n - 1) in f 200000000";
  const Measured run = measure(Sandbox(), {"-e", loop, "--threads", "2", "--stats"});
  CHECK(contains(run.ended.errors, "there was no work for a second thread"));
  CHECK(run.statistics.at("idle_seconds") >= 0.9 * run.statistics.at("run_seconds").get<double>());
}

TEST_CASE("a trace has one unbroken track for each worker") {
  const Sandbox sandbox;
  const Measured run = measure(sandbox, {sample("queens.lam"), "11", "--threads", "3", "--trace", "trace.json"});
  check_answer(run.ended, "2680");
  std::map<int, double> ends;
  std::set<std::string> names;
  const nlohmann::json trace = nlohmann::json::parse(read_file(sandbox / "trace.json"));
  for (const nlohmann::json& event : trace.at("traceEvents")) {
    if (event.at("ph") == "X") {
      double& end = ends[event.at("tid").get<int>()];
      REQUIRE(event.at("ts").get<double>() == doctest::Approx(end).epsilon(1e-5));
      end = event.at("ts").get<double>() + event.at("dur").get<double>();
      names.insert(event.at("name").get<std::string>());
    }
  }
  CHECK(ends.size() == 3);
  for (const auto& track : ends) {
    CHECK(track.second / 1e6 == doctest::Approx(run.statistics.at("run_seconds").get<double>()));
  }
  for (const std::string name : {"running", "idle", "steal", "collection"}) {
    CAPTURE(name);
    CHECK(names.contains(name));
  }
}

TEST_CASE("sequential code gets one thread") {
  CHECK(measure(Sandbox(), {"-e", "1", "--sequential", "--threads", "4"}).statistics.at("threads") == 1);
}

TEST_CASE("statistics are written however the run ends") {
  const std::vector<std::pair<Words, std::string>> cases{
      {{"-e", "error \"no\""}, "error"},
      {{"-e", "let f n = if n < 0 then 0 else f n in f 0", "--timeout", "0.5"}, "timeout"},
      {{"-e", "let f n = 1 + f (n + 1) in f 0", "--max-heap", "8M"}, "heap"},
      {{"-e", "1 +"}, "refused"},
      {{"missing.lam"}, "refused"},
  };
  for (const auto& each : cases) {
    INFO(spaced(each.first));
    CHECK(measure(Sandbox(), each.first).statistics.at("outcome") == each.second);
  }
}

TEST_CASE("a bad place for statistics is refused before the run") {
  const Sandbox sandbox;
  check_failure(sandbox.picalc({"run", "-e", "1", "--stats-json", "no/such/folder"}), 2, "cannot write no/such/folder");
  write_file(sandbox / "one.lam", "1");
  check_failure(sandbox.picalc({"run", "one.lam", "--stats-json", "./one.lam"}), 2, "the program itself");
  CHECK(read_file(sandbox / "one.lam") == "1");
  CHECK(sandbox.picalc({"run", "one.lam", "--stats-json", "/dev/full"}).status == 1);
}

TEST_CASE("the second run of a program comes from the cache") {
  const Sandbox sandbox;
  CHECK(measure(sandbox, {"-e", "1"}).statistics.at("cache_hit") == false);
  CHECK(measure(sandbox, {"-e", "1", "--threads", "1"}).statistics.at("cache_hit") == true);
  CHECK(measure(sandbox, {"-e", "1", "--no-cache"}).statistics.at("cache_hit") == false);
}

void check_communications(const std::string& term, const std::string& encoding, int count) {
  CAPTURE(term);
  CAPTURE(encoding);
  const Measured run = measure(Sandbox(), {"--literal", "--encoding", encoding, "-e", term});
  check_answer(run.ended, "<function>");
  CHECK(run.statistics.at("communications") == count);
  int by_kind = 0;
  for (const std::string kind : {"function", "continuation", "variable", "other"}) {
    by_kind += run.statistics.at(kind + "_communications").get<int>();
  }
  CHECK(by_kind == count);
}

TEST_CASE("the literal encodings communicate as often as Maurer's Figs. 32 and 37 do") {
  struct Row {
    std::string term;
    int name;
    int value;
    int need;
  };
  for (const Row& row : {
           Row{R"(\x. x)", 0, 0, 0},
           Row{R"((\x. x) (\y. y))", 3, 4, 4},
           Row{R"((\x. x x) ((\y. y) (\z. z)))", 13, 13, 13},
           Row{R"((\f. f (f (f (\z. z)))) ((\g. \x. g (g x)) (\y. y)))", 44, 51, 51},
       }) {
    check_communications(row.term, "name", row.name);
    check_communications(row.term, "value", row.value);
    check_communications(row.term, "need", row.need);
  }
}

TEST_CASE("only call-by-value evaluates an argument that is not used") {
  const std::string term = R"((\x. \y. y) ((\x. x x) (\x. x x)))";
  check_communications(term, "name", 2);
  check_communications(term, "need", 2);
  check_failure(Sandbox().picalc({"run", "--literal", "--encoding", "value", "--timeout", "0.5", "-e", term}), 3, "--");
}

TEST_CASE("--literal counts the communications of a process too") {
  const Measured run = measure(Sandbox(), {"--literal", "--language", "pi", "-e", "new c. (c<1> | c(x). ret<x>)"});
  check_answer(run.ended, "1");
  CHECK(run.statistics.at("communications") == 1);
}

} // namespace
} // namespace picalc
