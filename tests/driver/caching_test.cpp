#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <list>

namespace picalc {
namespace {

TEST_CASE("a damaged cache entry is compiled again") {
  const Sandbox sandbox;
  const Words words{"run", "-e", "6 * 7"};
  check_answer(sandbox.picalc(words), "42");
  REQUIRE(files_in(sandbox.cache()).size() == 1);
  const auto entry = files_in(sandbox.cache()).front();
  const std::string whole = read_file(entry);
  std::string flipped = whole;
  flipped[whole.size() / 2] ^= 1;
  for (const std::string& damaged : {std::string(), whole.substr(0, whole.size() / 2), flipped}) {
    write_file(entry, damaged);
    check_answer(sandbox.picalc(words), "42");
    CHECK(read_file(entry) != damaged);
  }
}

TEST_CASE("concurrent runs share one cache") {
  const Sandbox sandbox;
  std::list<Child> children;
  for (int count = 0; count < 8; ++count) {
    children.emplace_back(sandbox.picalc_command({"run", sample("nfib.lam"), "15"}));
  }
  for (Child& child : children) {
    check_answer(child.finish(), "1973");
  }
  CHECK(files_in(sandbox.cache()).size() == 1);
}

TEST_CASE("the cache tells apart texts, names and options") {
  const Sandbox sandbox;
  write_file(sandbox / "a.lam", "1");
  check_answer(sandbox.picalc({"run", "a.lam"}), "1");
  write_file(sandbox / "a.lam", R"((\x. 2) (error "strict"))");
  check_answer(sandbox.picalc({"run", "a.lam"}), "2");
  check_failure(sandbox.picalc({"run", "a.lam", "--encoding", "value"}), 1, "a.lam:1:");
  std::filesystem::rename(sandbox / "a.lam", sandbox / "b.lam");
  check_failure(sandbox.picalc({"run", "b.lam", "--encoding", "value"}), 1, "b.lam:1:");
}

TEST_CASE("the environment says where the cache is") {
  const Sandbox sandbox;
  Command command = sandbox.picalc_command({"run", "-e", "1"});
  command.environment.erase("PICALC_CACHE_DIR");
  check_answer(Child(command).finish(), "1");
  CHECK(files_in(sandbox.path()).empty());

  command.environment["HOME"] = sandbox / "home";
  check_answer(Child(command).finish(), "1");
  CHECK(files_in(sandbox / "home/.cache/picalc").size() == 1);

  command.environment["XDG_CACHE_HOME"] = sandbox / "caches";
  check_answer(Child(command).finish(), "1");
  CHECK(files_in(sandbox / "caches/picalc").size() == 1);
}

TEST_CASE("a run needs no cache") {
  const Sandbox sandbox;
  check_answer(sandbox.picalc({"run", "-e", "1", "--no-cache"}), "1");
  CHECK_FALSE(std::filesystem::exists(sandbox.cache()));
  write_file(sandbox.cache(), "a file where the folder should be");
  check_answer(sandbox.picalc({"run", "-e", "1"}), "1");
}

} // namespace
} // namespace picalc
