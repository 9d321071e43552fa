#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

TEST_CASE("every stage prints, in every mode that has it") {
  const Sandbox sandbox;
  for (const std::string stage : {"core", "optimized", "cps", "named", "pi", "llvm"}) {
    for (const Words& mode : {Words{}, Words{"--literal"}, Words{"--sequential"}}) {
      const Words words = Words{"show", "--stage", stage, sample("nfib.lam")} + mode;
      INFO(spaced(words));
      const Ended ended = sandbox.picalc(words);
      if (stage == "pi" && mode == Words{"--sequential"}) {
        check_failure(ended, 2, "makes no process");
        continue;
      }
      CHECK(ended.status == 0);
      CHECK(ended.output.ends_with('\n'));
      CHECK(contains(ended.output, stage == "llvm" ? "picalc_image" : "nfib"));
    }
  }
}

TEST_CASE("the stages core and optimized are programs") {
  const Sandbox sandbox;
  for (const char* stage : {"core", "optimized"}) {
    write_file(sandbox / "saved.lam", sandbox.picalc({"show", "--stage", stage, sample("queens.lam")}).output);
    check_answer(sandbox.picalc({"run", "saved.lam", "6"}), "4");
  }
}

TEST_CASE("free variables are accepted until there is code to make") {
  const Sandbox sandbox;
  for (const char* stage : {"core", "cps", "named", "pi"}) {
    CHECK(contains(sandbox.picalc({"show", "--stage", stage, "-e", "free 1"}).output, "free"));
  }
  check_failure(sandbox.picalc({"show", "--stage", "llvm", "-e", "free 1"}), 2, ":1:1: error: ");
  CHECK(sandbox.picalc({"show", "--stage", "pi", "--language", "pi", "-e", "free<1>"}).status == 0);
  check_failure(sandbox.picalc({"show", "--stage", "llvm", "--language", "pi", "-e", "free<1>"}), 2, ":1:1: error: ");
}

TEST_CASE("a process has no λ stages") {
  for (const char* stage : {"core", "optimized", "cps", "named"}) {
    check_failure(Sandbox().picalc({"show", "--stage", stage, sample("ring.pi")}), 2, "only the stages pi and llvm");
  }
}

TEST_CASE("-O0 and --no-PASS choose what the optimiser does") {
  const Sandbox sandbox;
  const Words show{"show", "--stage", "optimized", "-e", "(\\x. x + 1) 2"};
  check_answer(sandbox.picalc(show), "3");
  check_answer(sandbox.picalc(show + Words{"--no-deforest"}), "3");
  for (const std::string option : {"-O0", "--no-simplify", "--literal"}) {
    check_answer(sandbox.picalc(show + Words{option}), "(\\x. x + 1) 2");
  }
  check_failure(sandbox.picalc(show + Words{"-O7"}), 2, "-O takes 0 or 1");
}

} // namespace
} // namespace picalc
