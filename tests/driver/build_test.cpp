#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <filesystem>

namespace picalc {
namespace {

TEST_CASE("a built executable runs by itself, and reads its arguments and environment") {
  const Sandbox sandbox;
  const Ended built = sandbox.picalc({"build", sample("nfib.lam"), "-o", "nfib"});
  CHECK(built.errors == "");
  REQUIRE(built.status == 0);
  CHECK(files_in(sandbox.path()) == std::vector{sandbox / "nfib"});
  CHECK_FALSE(contains(read_file(sandbox / "nfib"), "libLLVM"));

  check_answer(Child({.words = {sandbox / "nfib", "15"}}).finish(), "1973");
  check_answer(sandbox.shell("PICALC_THREADS=8 PICALC_MAX_HEAP=64M ./nfib -- 15"), "1973");
  check_failure(sandbox.shell("./nfib"), 1, "nfib.lam:3:");
  check_failure(sandbox.shell("./nfib many"), 2, "`many` is not one");
  check_failure(sandbox.shell("PICALC_THREADS=0 ./nfib 15"), 2, "PICALC_THREADS");
  check_failure(sandbox.shell("PICALC_MAX_HEAP=1K ./nfib 15"), 2, "PICALC_MAX_HEAP");
}

TEST_CASE("every mode and both languages can be built") {
  const Sandbox sandbox;
  for (const Words& program :
       {Words{sample("queens.lam"), "--sequential", "--encoding", "value"}, Words{sample("queens.lam"), "--literal"},
        Words{"--language", "pi", "-e", "ret<arg 1 - 2>"}}) {
    INFO(spaced(program));
    REQUIRE(sandbox.picalc(Words{"build", "-o", "-program"} + program).status == 0);
    check_answer(sandbox.shell("PICALC_THREADS=4 ./-program 6"), "4");
  }
}

TEST_CASE("a built executable obeys its heap limit and leaves a closed pipe quietly") {
  const Sandbox sandbox;
  const std::string program =
      "let deep n = 1 + deep (n + 1); ones = Cons 1 ones in if arg 1 == 0 then deep 0 else ones";
  REQUIRE(sandbox.picalc({"build", "-e", program, "-o", "program"}).status == 0);
  check_failure(sandbox.shell("PICALC_MAX_HEAP=8M ./program 0"), 3, "heap");
  Child child(sandbox.command({sandbox / "program", "1"}));
  CHECK_FALSE(child.read_some().empty());
  child.close_output();
  CHECK(child.wait().status == 0);
}

TEST_CASE("build never overwrites the program") {
  const Sandbox sandbox;
  write_file(sandbox / "one.lam", "1");
  std::filesystem::create_symlink("one.lam", sandbox / "link");
  check_failure(sandbox.picalc({"build", "one.lam", "-o", "./one.lam"}), 2, "the program itself");
  check_failure(sandbox.picalc({"build", "one.lam", "-o", "link"}), 2, "the program itself");
  check_failure(sandbox.shell(R"("$0" build - -o one.lam < one.lam)"), 2, "the program itself");
  CHECK(read_file(sandbox / "one.lam") == "1");
}

TEST_CASE("build refuses an output that it cannot make") {
  const Sandbox sandbox;
  check_failure(sandbox.picalc({"build", "-e", "1", "-o", "no/such/folder"}), 2, "cannot write no/such/folder");
  check_failure(sandbox.picalc({"build", "-e", "1", "-o", "."}), 2, "not a regular file");
}

TEST_CASE("a failed build leaves the old output, and nothing else") {
  const Sandbox sandbox;
  const TemporaryDirectory tools;
  write_file(sandbox / "program", "old");
  Command command = sandbox.picalc_command({"build", "-e", "1", "-o", "program"});
  command.environment["PATH"] = tools.path();
  const auto install_linker = [&](const std::string& script) {
    write_file(tools / "c++", "#!/bin/sh\necho partial > \"$2\"\n" + script);
    std::filesystem::permissions(tools / "c++", std::filesystem::perms::owner_all);
  };

  SUBCASE("when the program is refused") {
    check_failure(sandbox.picalc({"build", "-e", "1 +", "-o", "program"}), 2, "error: ");
  }
  SUBCASE("when there is no linker") { check_failure(Child(command).finish(), 2, "install a C++ compiler"); }
  SUBCASE("when the linker fails") {
    install_linker("echo its complaint >&2; exit 1");
    check_failure(Child(command).finish(), 2, "its complaint");
  }
  SUBCASE("when Ctrl-C stops the linker") {
    install_linker("kill -INT $PPID $$");
    CHECK(Child(command).finish().status == 130);
  }
  CHECK(files_in(sandbox.path()) == std::vector{sandbox / "program"});
  CHECK(read_file(sandbox / "program") == "old");
}

} // namespace
} // namespace picalc
