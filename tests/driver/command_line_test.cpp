#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <utility>

namespace picalc {
namespace {

TEST_CASE("--help and --version answer on standard output") {
  const Sandbox sandbox;
  const std::vector<std::pair<Words, std::string>> cases{
      {{"--help"}, "build"},
      {{"-h"}, "Examples"},
      {{"run", "--help"}, "--max-heap"},
      {{"--help", "build"}, "--output"},
      {{"show", "--help"}, "core|optimized|cps|named|pi|llvm"},
      {{"--version"}, "picalc "},
  };
  for (const auto& each : cases) {
    INFO(spaced(each.first));
    const Ended ended = sandbox.picalc(each.first);
    CHECK(ended.status == 0);
    CHECK(contains(ended.output, each.second));
  }
}

TEST_CASE("options may stand anywhere") {
  const Sandbox sandbox;
  write_file(sandbox / "minus.lam", "arg 1 - arg 2");
  for (const Words& words : {
           Words{"--threads", "2", "run", "minus.lam", "1", "-2"},
           Words{"run", "--threads=2", "minus.lam", "1", "-2"},
           Words{"run", "minus.lam", "1", "--threads", "2", "-2"},
           Words{"run", "minus.lam", "+1", "-2", "--no-cache"},
           Words{"run", "minus.lam", "--", "1", "-2"},
           Words{"run", "--threads", "1", "--threads", "2", "--", "minus.lam", "1", "-2"},
           Words{"-e", "arg 1 - arg 2", "run", "1", "-2"},
       }) {
    INFO(spaced(words));
    check_answer(sandbox.picalc(words), "3");
  }
}

TEST_CASE("the text of -e may look like an option") {
  const Sandbox sandbox;
  check_answer(sandbox.picalc({"run", "-e", "-5"}), "-5");
  check_answer(sandbox.picalc({"run", "-e", "-- a comment\n5"}), "5");
}

TEST_CASE("arguments have all 64 bits") {
  const Sandbox sandbox;
  for (const char* number : {"9223372036854775807", "-9223372036854775808"}) {
    check_answer(sandbox.picalc({"run", "-e", "arg 1", number}), number);
  }
}

TEST_CASE("a program comes from a file, -e or standard input, in either language") {
  const Sandbox sandbox;
  Command command = sandbox.picalc_command({"run", "-", "6"});
  command.input = "arg 1 * 7";
  check_answer(Child(command).finish(), "42");
  command = sandbox.picalc_command({"run", "--language", "pi", "-"});
  command.input = "ret<42>";
  check_answer(Child(command).finish(), "42");
  write_file(sandbox / "réponse.txt", "ret<42>");
  check_answer(sandbox.picalc({"run", "réponse.txt", "--language", "pi"}), "42");
}

TEST_CASE("a bad command line is refused, with the reason") {
  const Sandbox sandbox;
  for (const char* name : {"one.lam", "one.txt", "folder.lam/inside"}) {
    write_file(sandbox / name, "1");
  }
  const std::vector<std::pair<Words, std::string>> cases{
      {{}, "no command"},
      {{"one.lam"}, "`one.lam` is not a command"},
      {{"run"}, "no program"},
      {{"run", "missing.lam"}, "cannot read missing.lam"},
      {{"run", "folder.lam"}, "cannot read folder.lam"},

      {{"run", "one.txt"}, "--language"},
      {{"run", "one.lam", "--fast"}, "no option `--fast`"},
      {{"run", "one.lam", "--stage", "pi"}, "--stage"},
      {{"run", "one.lam", "--threads"}, "--threads needs a value"},
      {{"run", "one.lam", "--threads", "0"}, "from 1 to 1024"},
      {{"run", "one.lam", "--threads", "1025"}, "from 1 to 1024"},
      {{"run", "one.lam", "--max-heap", "lots"}, "such as 64M"},
      {{"run", "one.lam", "--max-heap", "64"}, "at least 1M"},
      {{"run", "one.lam", "--timeout", "-1"}, "positive"},
      {{"run", "one.lam", "--encoding", "lazy"}, "name|value|need"},
      {{"run", "one.lam", "--sequential", "--literal"}, "excludes"},
      {{"run", "one.lam", "x"}, "`x` is not one"},
      {{"run", "one.lam", "9223372036854775808"}, "64-bit"},
      {{"run", "one.lam", "--", "--stats"}, "`--stats` is not one"},
      {{"run", "-e", "1", "-e", "2"}, "-e"},
      {{"run", sample("ring.pi"), "--sequential"}, "--threads 1"},
      {{"build", "one.lam"}, "--output"},
      {{"show", "one.lam"}, "--stage"},
      {{"show", "--stage", "core", "one.lam", "5"}, "too many"},
  };
  for (const auto& each : cases) {
    INFO(spaced(each.first));
    check_failure(sandbox.picalc(each.first), 2, each.second);
  }
}

TEST_CASE("the exit code tells how a program ended") {
  const Sandbox sandbox;
  check_failure(sandbox.picalc({"run", "-e", "error \"on purpose\""}), 1, "on purpose");
  check_failure(sandbox.picalc({"run", "-e", "1 + (\\x. x)"}), 1, "<expression>:1:3: error: ");
  check_failure(sandbox.picalc({"run", "--language", "pi", "-e", "new c. c(x). ret<x>"}), 1, "deadlock");
  check_failure(sandbox.picalc({"run", "-e", "1 + )"}), 2, "<expression>:1:5: error: ");
  check_failure(sandbox.picalc({"run", "-e", "1 + free"}), 2, "<expression>:1:5: error: ");
  check_failure(sandbox.picalc({"run", "--max-heap", "8M", "-e", "let f n = 1 + f (n + 1) in f 0"}), 3, "heap");
  check_answer(sandbox.picalc({"run", "--language", "pi", "-e", "new k. print<7, k>"}), "7");
}

TEST_CASE("an option wins over the environment") {
  const Sandbox sandbox;
  check_failure(sandbox.shell(R"(PICALC_THREADS=many "$0" run -e 1)"), 2, "PICALC_THREADS");
  check_answer(sandbox.shell(R"(PICALC_THREADS=many "$0" run -e 1 --threads 2)"), "1");
}

} // namespace
} // namespace picalc
