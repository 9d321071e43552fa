#include "tests/support/sandbox.hpp"
#include "tests/support/sanitizers.hpp"

#include <doctest/doctest.h>

#include <chrono>
#include <csignal>
#include <fmt/format.h>
#include <sys/stat.h>
#include <thread>

namespace picalc {
namespace {

constexpr const char* endless_list = "let from n = Cons n (from (n + 1)) in from 0";

/// It takes LLVM many seconds, and the front end few.
std::string slow_to_compile() {
  std::string program = "let f0 x = x";
  for (int level = 1; level <= 5000; ++level) {
    program += fmt::format(";\nf{0} x = if x < {0} then Pair x (f{1} (x + 1)) else f{1} (x * {0})", level, level - 1);
  }
  return program + " in f5000 (arg 1)";
}

TEST_CASE("Ctrl-C and SIGTERM end a run in order") {
  const Sandbox sandbox;
  const std::string spinner = "new k, spin. (print<1, k> | k(). spin<> | !spin(). spin<>)";
  for (const int signal : {SIGINT, SIGTERM}) {
    Child child(sandbox.picalc_command({"run", "--language", "pi", "-e", spinner, "--stats-json", "stats.json"}));
    CHECK_FALSE(child.read_some().empty());
    child.send_signal(signal);
    CHECK(child.finish().status == 130);
    CHECK(contains(read_file(sandbox / "stats.json"), "\"interrupted\""));
  }
}

TEST_CASE("Ctrl-C ends a compilation") {
  const Sandbox sandbox;
  REQUIRE(mkfifo((sandbox / "slow.lam").c_str(), 0600) == 0);
  Child child(sandbox.picalc_command({"run", "slow.lam", "1", "--stats-json", "stats.json"}));
  // Writing to the named pipe waits for picalc to read it, by when its handlers are in place.
  write_file(sandbox / "slow.lam", slow_to_compile());
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  child.send_signal(SIGINT);
  check_failure(child.finish(), 130, "interrupted");
  CHECK(contains(read_file(sandbox / "stats.json"), "\"interrupted\""));
}

TEST_CASE("--timeout ends a compilation") {
  const Sandbox sandbox;
  write_file(sandbox / "slow.lam", slow_to_compile());
  for (const Words& command : {Words{"run"}, Words{"build", "-o", "slow"}, Words{"show", "--stage", "llvm"}}) {
    check_failure(sandbox.picalc(command + Words{"slow.lam", "--timeout", "0.1"}), 3, "time limit of 0.1 s");
  }
  CHECK(files_in(sandbox.path()) == std::vector{sandbox / "slow.lam"});
}

TEST_CASE("a long compilation counts its seconds on a terminal, and only there") {
  const Sandbox sandbox;
  REQUIRE(mkfifo((sandbox / "silent.lam").c_str(), 0600) == 0);
  const Ended ended = sandbox.on_terminal("run silent.lam --timeout 2");
  CHECK(ended.errors.starts_with("\rpicalc: compiling, 1 s"));
  CHECK(contains(ended.errors, "\r\x1b[Kpicalc: error: "));
  CHECK(sandbox.picalc({"run", "silent.lam", "--timeout", "1.5"}).errors.starts_with("picalc: error: "));
}

TEST_CASE("--timeout ends a loop") {
  const Ended ended = Sandbox().picalc({"run", "--timeout", "0.5", "-e", "let f n = if n < 0 then 0 else f n in f 0"});
  check_failure(ended, 3, "time limit of 0.5 s");
}

TEST_CASE("a closed pipe ends a run quietly") {
  const Sandbox sandbox;
  Child child(sandbox.picalc_command({"run", "-e", endless_list}));
  CHECK_FALSE(child.read_some().empty());
  child.close_output();
  const Ended ended = child.wait();
  CHECK(ended.status == 0);
  CHECK(ended.errors == "");
}

TEST_CASE("a closed pipe ends `show` quietly") {
  const Sandbox sandbox;
  write_file(sandbox / "long.lam", slow_to_compile());
  Child child(sandbox.picalc_command({"show", "--stage", "core", "long.lam"}));
  CHECK_FALSE(child.read_some().empty());
  child.close_output();
  const Ended ended = child.wait();
  CHECK(ended.status == 0);
  CHECK(ended.errors == "");
}

TEST_CASE("a reader that stalls does not hold up --timeout") {
  const Sandbox sandbox;
  CHECK(Child(sandbox.picalc_command({"run", "-e", endless_list, "--timeout", "1"})).wait().status == 3);
  const std::string both_streams = R"(exec "$0" run -e "$1" --timeout 1 --stats 2>&1)";
  CHECK(Child(sandbox.command({"/bin/sh", "-c", both_streams, PICALC_EXECUTABLE, endless_list})).wait().status == 3);
}

TEST_CASE("output that cannot be written is a failure") {
  const Sandbox sandbox;
  CHECK(sandbox.shell(R"(exec "$0" run -e 1 > /dev/full)").status == 1);
  CHECK(sandbox.shell(R"(exec "$0" run -e 1 <&- >&- 2>&-)").status == 1);
  check_failure(sandbox.shell(R"(exec "$0" show --stage core -e 1 > /dev/full)"), 1, "cannot write");
}

// Sanitizers map far more address space than these limits allow.
TEST_CASE("running out of memory while compiling is a limit like any other" * doctest::skip(sanitized)) {
  const Sandbox sandbox;
  write_file(sandbox / "slow.lam", slow_to_compile());
  for (const int mebibytes : {32, 64, 128}) {
    CAPTURE(mebibytes);
    const auto script = fmt::format(R"(ulimit -d {}; exec "$0" run slow.lam 1 --timeout 20)", mebibytes * 1024);
    check_failure(sandbox.shell(script), 3, "picalc: error: ");
  }
}

TEST_CASE("the default heap fits a limit on address space" * doctest::skip(sanitized)) {
  check_answer(Sandbox().shell(R"sh(ulimit -v 4000000; exec "$0" run -e '6 * 7' --threads 2)sh"), "42");
}

} // namespace
} // namespace picalc
