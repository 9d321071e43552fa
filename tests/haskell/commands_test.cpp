// Haskell programs through the commands, as a user gives them.

#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

Words haskell_text(const std::string& text) { return {"run", "--language", "hs", "-e", text}; }

TEST_CASE("the cache notices a change to an imported module, and to a file that one includes") {
  const Sandbox box;
  write_file(box / "app/Main.hs", "import Deep.Other\nmain = print answer\n");
  write_file(box / "app/Deep/Other.hs", "module Deep.Other where\nanswer = 1\n");
  check_answer(box.picalc({"run", "app/Main.hs"}), "1");
  write_file(box / "app/Deep/Other.hs", "{-# LANGUAGE CPP #-}\nmodule Deep.Other where\n#include \"answer.h\"\n");
  write_file(box / "app/Deep/answer.h", "answer = 2\n");
  check_answer(box.picalc({"run", "app/Main.hs"}), "2");
  write_file(box / "app/Deep/answer.h", "answer = 3\n");
  check_answer(box.picalc({"run", "app/Main.hs"}), "3");
}

TEST_CASE("a NUL character cuts short neither an included file's name nor the diagnostic") {
  const Sandbox box;
  write_file(box / "a", "x = 1\n");
  write_file(box / "Main.hs", std::string("#include \"a") + '\0' + "b\"\nmain = print x\n");
  check_failure(box.picalc({"run", "Main.hs"}), 2, "Main.hs:1:1: error: the file name `a b` has a NUL character");
}

TEST_CASE("a fault in an imported module names that module's file") {
  const Sandbox box;
  write_file(box / "Main.hs", "import Other\nmain = print answer\n");
  write_file(box / "Other.hs", "module Other where\nanswer :: Int\nanswer = 'x'\n");
  check_failure(box.picalc({"run", "Main.hs"}), 2, "Other.hs:3:10: error: type mismatch");
}

TEST_CASE("a built Haskell program takes any arguments, and has its own exit code") {
  const Sandbox box;
  write_file(box / "echo.hs", "import System.Environment\nimport System.Exit\n"
                              "main = getArgs >>= print >> print (2 ^ 70) >> exitWith (ExitFailure 7)\n");
  REQUIRE(box.picalc({"build", "echo.hs", "-o", "echo"}).status == 0);
  const Ended ended = Child(box.command({box / "echo", "a b", "--c"})).finish();
  CHECK(ended.output == "[\"a b\",\"--c\"]\n1180591620717411303424\n");
  CHECK(ended.status == 7);
}

TEST_CASE("an error that is not caught ends the run with its place") {
  check_failure(Sandbox().picalc(haskell_text("main = error \"no\"")), 1, "called at <expression>:1:8");
}

TEST_CASE("--sequential refuses threads where the program asks for one") {
  check_failure(
      Sandbox().picalc(haskell_text("import Control.Concurrent\nmain = forkIO (print 1)") + Words{"--sequential"}), 2,
      "<expression>:2:8: error: this needs threads");
}

TEST_CASE("the literal encodings run Haskell") {
  const Sandbox box;
  for (const char* encoding : {"name", "value", "need"}) {
    check_answer(box.picalc(haskell_text("main = print (length (words \"a b c\"))") +
                            Words{"--literal", "--encoding", encoding}),
                 "3");
  }
}

TEST_CASE("compare gives a Haskell program its words") {
  const Sandbox box;
  write_file(box / "echo.hs", "import System.Environment\nmain = getArgs >>= putStrLn . concat\n");
  const Ended ended = box.picalc(
      {"compare", "echo.hs", "a", "1", "--json", "--runs", "1", "--encodings", "need", "--modes", "sequential"});
  CHECK(ended.status == 0);
  CHECK(contains(ended.output, "\"a1\""));
}

} // namespace
} // namespace picalc
