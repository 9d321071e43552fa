#include "tests/driver/comparing.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <sstream>
#include <thread>

namespace picalc {
namespace {

/// One field of every row, as JSON.
std::string column_of(const nlohmann::json& rows, const std::string& key) {
  nlohmann::json values = nlohmann::json::array();
  for (const nlohmann::json& row : rows) {
    values.push_back(row.at(key));
  }
  return values.dump();
}

TEST_CASE("compare has a row for every encoding, mode and thread count") {
  const auto rows = compared(Sandbox(), {sample("shared.lam"), "6", "--threads", "1,3"});
  REQUIRE(rows.size() == 12);
  CHECK(column_of(rows, "threads") == "[1,1,3,1,1,1,3,1,1,1,3,1]");
  double fastest = rows[0].at("seconds");
  for (const nlohmann::json& row : rows) {
    fastest = std::min(fastest, row.at("seconds").get<double>());
  }
  for (const nlohmann::json& row : rows) {
    CAPTURE(row.dump());
    CHECK(row.at("outcome") == "answer");
    CHECK(row.at("answer") == "64");
    CHECK(row.at("ratio").get<double>() == doctest::Approx(row.at("seconds").get<double>() / fastest));
    CHECK(row.contains("communications") == (row.at("mode") == "literal"));
    CHECK(row.at("speedup").is_number() == (row.at("mode") == "parallel"));
  }
  CHECK(rows[2].at("speedup").get<double>() ==
        doctest::Approx(rows[1].at("seconds").get<double>() / rows[2].at("seconds").get<double>()));
}

TEST_CASE("a time is the median of the runs after the warm-up") {
  const Ended ended = Sandbox().picalc({"compare", "-e", "1", "--sequential", "--encodings", "need", "--json"});
  const auto row = nlohmann::json::parse(ended.output).at(0);
  std::vector<double> runs = row.at("runs");
  std::ranges::sort(runs);
  REQUIRE(runs.size() == 5);
  CHECK(row.at("min_seconds") == runs[0]);
  CHECK(row.at("seconds") == runs[2]);
  CHECK(row.at("max_seconds") == runs[4]);
}

TEST_CASE("a cell without an answer is a row that says why") {
  const Sandbox sandbox;
  const auto outcomes = [&sandbox](const Words& words) {
    const auto rows = compared(sandbox, words + Words{"--sequential"});
    CHECK(row_of(rows, "value", "sequential").at("seconds").is_null());
    CHECK(row_of(rows, "value", "sequential").at("message") != "");
    return column_of(rows, "outcome");
  };
  CHECK(outcomes({"-e", unused_loop, "--timeout", "0.5"}) == R"(["answer","timeout","answer"])");
  CHECK(outcomes({sample("stream.lam"), "5", "--max-heap", "8M"}) == R"(["answer","heap","answer"])");
  CHECK(outcomes({"-e", R"((\x. 7) (error "no"))"}) == R"(["answer","error","answer"])");
  CHECK(outcomes({sample("primes.lam"), "3"}) == R"(["answer","error","answer"])");
}

TEST_CASE("a comparison fails if the program fails and no cell has an answer") {
  const Sandbox sandbox;
  for (const char* name : {"nfib.lam", "primes.lam", "stream.lam", "ring.pi"}) {
    const Ended ended = sandbox.picalc({"compare", sample(name), "--literal", "--max-heap", "8M"});
    CAPTURE(ended.errors);
    CHECK(ended.status == 1);
    CHECK(contains(ended.errors, "arg 1"));
  }
  const std::string fails_unless_strict = R"(let grow n = 1 + grow n in (\x. error "no") (grow 0))";
  CHECK(sandbox.picalc({"compare", "-e", fails_unless_strict, "--sequential", "--max-heap", "8M"}).status == 1);
}

TEST_CASE("answers that disagree are an error") {
  // One process counts until another has finished, so the answer follows the schedule.
  const std::string race = "new work, count, go, stop. (work<arg 1> | count<0> | go<>"
                           "| !work(n). if n == 0 then stop<> else work<n - 1>"
                           "| !count(n). (go(). (go<> | count<n + 1>) + stop(). ret<n>))";
  const Ended ended = Sandbox().picalc({"compare", "--language", "pi", "-e", race, "10000000", "--threads", "1,2"});
  CHECK(ended.status == 1);
  CHECK(contains(ended.errors, "the answers disagree"));
}

TEST_CASE("a process has no encodings and no sequential mode") {
  const Sandbox sandbox;
  const auto rows = compared(sandbox, {sample("tree.pi"), "4", "--threads", "1,2"});
  CHECK(column_of(rows, "encoding") == "[null,null,null]");
  CHECK(column_of(rows, "mode") == R"(["literal","parallel","parallel"])");
  check_failure(sandbox.picalc({"compare", sample("tree.pi"), "4", "--sequential"}), 2, "no sequential mode");
}

TEST_CASE("a sweep varies one argument") {
  const Sandbox sandbox;
  const Words words{"-e", "arg 1 * 100 + arg 2", "5", "6", "--sequential", "--encodings", "need"};
  CHECK(column_of(compared(sandbox, words + Words{"--sweep", "1..4:x2"}), "answer") == R"(["106","206","406"])");
  CHECK(column_of(compared(sandbox, words + Words{"--sweep", "9,0..5:4", "--sweep-arg", "2"}), "answer") ==
        R"(["500","504","509"])");
}

TEST_CASE("compare refuses bad options and programs before it measures") {
  const Sandbox sandbox;
  const std::vector<std::pair<Words, std::string>> cases{
      {{"--encodings", "name,lazy"}, "not `lazy`"},
      {{"--threads", "0"}, "--threads"},
      {{"--runs", "0"}, "from 1 to 1000"},
      {{"--sweep", "5..1"}, "rising ranges"},
      {{"--sweep", "1..1000"}, "at most 128"},
      {{"--sweep", "1", "--sweep-arg", "2"}, "give `arg 1`"},
      {{"--json", "--csv"}, "--csv"},
      {{"--html", "no/such/folder.html"}, "cannot write"},
  };
  for (const auto& [options, message] : cases) {
    check_failure(sandbox.picalc(Words{"compare", "-e", "1"} + options), 2, message);
  }
  check_failure(sandbox.picalc({"compare", "-e", "x"}), 2, ":1:1: error: ");
  write_file(sandbox / "one.lam", "1");
  check_failure(sandbox.picalc({"compare", "one.lam", "--html", "one.lam"}), 2, "the program itself");
}

/// The live processes whose working folder is the sandbox.
std::size_t processes_in(const Sandbox& sandbox) {
  return static_cast<std::size_t>(std::ranges::count_if(files_in("/proc"), [&sandbox](const auto& process) {
    std::error_code gone;
    return std::filesystem::equivalent(process / "cwd", sandbox.path(), gone);
  }));
}

bool comes_to(std::size_t processes, const Sandbox& sandbox) {
  for (int attempt = 0; attempt < 2000 && processes_in(sandbox) != processes; ++attempt) {
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
  return processes_in(sandbox) == processes;
}

TEST_CASE("no worker outlives compare, however it is stopped") {
  const Sandbox sandbox;
  for (const int signal : {SIGINT, SIGTERM, SIGKILL}) {
    CAPTURE(signal);
    Child child(sandbox.picalc_command({"compare", "-e", unused_loop, "--encodings", "value", "--timeout", "60"}));
    REQUIRE(comes_to(2, sandbox));
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
    child.send_signal(signal);
    CHECK(child.finish().status == (signal == SIGKILL ? -SIGKILL : 130));
    CHECK(comes_to(0, sandbox));
  }
}

TEST_CASE("a terminal gets a progress line, which is erased at the end") {
  const Ended ended = Sandbox().on_terminal("compare -e 1 --sequential");
  CHECK(contains(ended.errors, "[3/3] need, sequential: "));
  CHECK(ended.errors.ends_with("\r\x1b[K"));
  CHECK_FALSE(contains(ended.output, "[3/3]"));
}

TEST_CASE("the table's columns line up") {
  const Ended ended = Sandbox().picalc({"compare", sample("primes.lam"), "2", "--sequential"});
  CHECK(ended.errors == "");
  std::istringstream text(ended.output);
  std::string heading;
  std::getline(text, heading);
  std::getline(text, heading);
  for (const char* outcome : {"answer", "refused", "answer"}) {
    std::string line;
    std::getline(text, line);
    CHECK(line.find("sequential") == heading.find("mode"));
    CHECK(line.find(outcome) == heading.find("outcome"));
  }
  CHECK(contains(ended.output, "answer: Cons 2 (Cons 3 Nil)\n"));
}

TEST_CASE("a spreadsheet takes no name for a formula, and a negative answer for a number") {
  const Sandbox sandbox;
  for (const char* start : {"=", "+", "-", "@", "\t", " ="}) {
    const std::string name = fmt::format(R"({}SUM(1,"2").lam)", start);
    write_file(sandbox / name, "0 - 5");
    const Ended ended = sandbox.picalc({"compare", "--csv", "--sequential", "--encodings", "need", "--", name});
    CAPTURE(ended.output);
    CHECK(ended.output.starts_with("program,arguments,"));
    CHECK(contains(ended.output, fmt::format("\n\"'{}SUM(1,\"\"2\"\").lam\",", start)));
    CHECK(contains(ended.output, R"(,"-5",)"));
  }
}

TEST_CASE("what a program prints stays text in CSV") {
  const Ended ended = Sandbox().picalc({"compare", "--csv", "--language", "pi", "-e", R"(new k. print<"=1+1", k>)"});
  CHECK(contains(ended.output, R"(,"'=1+1",)"));
}

} // namespace
} // namespace picalc
