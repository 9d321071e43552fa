#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>

namespace picalc {
namespace {

struct Sample {
  std::string name;
  std::string argument;
  std::string answer;
  Words encodings{}; ///< Those under which a λ-program has its answer.
};

std::vector<Sample> samples() {
  return {
      {"Queens.hs", "6", "4"},
      {"nfib.lam", "15", "1973", {"name", "value", "need"}},
      {"queens.lam", "6", "4", {"name", "value", "need"}},
      {"primes.lam", "3", "Cons 2 (Cons 3 (Cons 5 Nil))", {"name", "need"}},
      // By name, `seq rest (part + rest)` doubles the work for each of 64 slices.
      {"totients.lam", "100", "3044", {"value", "need"}},
      {"unused.lam", "10", "10", {"name", "value", "need"}},
      {"shared.lam", "8", "256", {"name", "value", "need"}},
      {"stream.lam", "10", "385", {"name", "need"}},
      {"church.lam", "4", "24", {"name", "value", "need"}},
      {"ring.pi", "1000", "498"},
      {"tree.pi", "10", "523776"},
      {"counter.pi", "100", "800"},
      {"philosophers_ordered.pi", "0", "5"},
  };
}

void check_on_threads(const Sandbox& sandbox, const Words& arguments, const std::string& answer) {
  for (const char* threads : {"1", "2", "8"}) {
    const Words words = arguments + Words{"--threads", threads};
    INFO(spaced(words));
    check_answer(sandbox.picalc(words), answer);
  }
}

TEST_CASE("every sample has an answer in the table") {
  const auto known = samples();
  for (const auto& file : files_in(sample(""))) {
    CAPTURE(file.string());
    const bool may_deadlock = file.filename() == "philosophers.pi";
    CHECK(std::ranges::count(known, file.filename().string(), &Sample::name) == (may_deadlock ? 0 : 1));
  }
}

TEST_CASE("samples give their answers on any number of threads") {
  const Sandbox sandbox;
  for (const Sample& each : samples()) {
    check_on_threads(sandbox, {"run", sample(each.name), each.argument}, each.answer);
    check_on_threads(sandbox, {"run", sample(each.name), each.argument, "--literal"}, each.answer);
  }
}

TEST_CASE("λ-samples give their answers in every mode and encoding") {
  const Sandbox sandbox;
  for (const Sample& each : samples()) {
    for (const std::string& encoding : each.encodings) {
      for (const Words& mode : {Words{}, Words{"--sequential"}, Words{"--literal"}}) {
        check_on_threads(sandbox, Words{"run", sample(each.name), each.argument, "--encoding", encoding} + mode,
                         each.answer);
      }
    }
  }
}

TEST_CASE("the process of a λ-sample, saved and run, gives the same answer") {
  const Sandbox sandbox;
  for (const Sample& each : samples()) {
    for (const std::string& encoding : each.encodings) {
      for (const Words& mode : {Words{}, Words{"--literal"}}) {
        const Words words = Words{"show", "--stage", "pi", sample(each.name), "--encoding", encoding} + mode;
        INFO(spaced(words));
        write_file(sandbox / "saved.pi", sandbox.picalc(words).output);
        check_on_threads(sandbox, {"run", "saved.pi", each.argument}, each.answer);
      }
    }
  }
}

TEST_CASE("samples survive a tiny nursery and a stressed schedule") {
  const Sandbox sandbox;
  for (const Sample& each : samples()) {
    for (const char* threads : {"1", "2", "16"}) {
      INFO(each.name, " on ", threads);
      Command command = sandbox.picalc_command({"run", sample(each.name), each.argument, "--threads", threads});
      command.environment["PICALC_NURSERY"] = "16K";
      command.environment["PICALC_STRESS"] = "1";
      check_answer(Child(command).finish(), each.answer);
    }
  }
}

TEST_CASE("call-by-value refuses a list that refers to itself") {
  check_failure(Sandbox().picalc({"run", "--encoding", "value", sample("primes.lam"), "3"}), 2,
                "primes.lam:2:5: error: ");
}

} // namespace
} // namespace picalc
