#include "tests/driver/sandbox.hpp"

#include <doctest/doctest.h>

#include <array>
#include <nlohmann/json.hpp>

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
