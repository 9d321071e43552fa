#include "tests/picalc/programs.hpp"
#include "tests/support/random_process.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

namespace picalc {
namespace {

/// Every outcome that some schedule gives, joined by ` or `.
std::string outcomes(std::string_view text) {
  const ProcessProgram program(text);
  std::set<std::string> distinct;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    distinct.insert(summary(program.reduce(seed)));
  }
  std::string all;
  for (const std::string& outcome : distinct) {
    all += (all.empty() ? "" : " or ") + outcome;
  }
  return all;
}

void check_outcomes(std::initializer_list<Example> examples) {
  for (const Example& example : examples) {
    CAPTURE(example.program);
    CHECK(outcomes(example.program) == example.expected);
  }
}

TEST_CASE("messages, servers and names that travel") {
  check_outcomes({
      {"new a. (a<1, 2> | a(x, y). ret<x - y>)", "-1"},
      {"new a. (a<1> | a<2> | a(x). a(y). ret<x - y>)", "-1 or 1"},
      {"new f. (f<5, 1> | !f(n, a). if n == 0 then ret<a> else f<n - 1, a * n>)", "120"},
      {"new a, b. (a<b> | b<7> | a(c). c(x). ret<x>)", "7"},
      {"new a. (a<ret> | a(k). at nodes - 1. k<arg 2>)", "-7"},
      {"let x = 1 in let x = x + 1 in case Some x of { None -> 0; Some y -> ret<y> }", "2"},
      {"new if, new, at. (if<1> | if(new). let in = new in ret<in>)", "1"},
  });
}

TEST_CASE("exactly one input of a choice fires") {
  check_outcomes({
      {"new a, b. (a<> | b<> | a(). ret<1> + b(). ret<2>)", "1 or 2"},
      {"new a, b. (a<1> | b<2> | a(x). b(y). ret<x + y> + b(y). a(x). ret<x + y>)", "3"},
      {"new a, k. (a<> | a<> | a(). print<1, k> + a(). print<1, k>)", "1\n[quiet]"},
  });
}

TEST_CASE("a loop starves nothing") { CHECK(outcomes("new a, b. (a<> | !a(). a<> | b<> | b(). ret<1>)") == "1"); }

TEST_CASE("== compares anything, and === only what λ-programs can") {
  check_outcomes({
      {"new a, b. ret<Row (a == a) (a == b) (a /= 1) (Some a == Some a) (Some 1 == Some 2)>",
       "Row True False True True False"},
      {R"(ret<Row ("a" == "a") ("a" == "b") (1 === 1) (Some 1 =/= None)>)", "Row True False True True"},
      {"new a. ret<(a === a)>", "[1:15: cannot compare a channel with a channel]"},
      {"ret<(Some 1 === Some 1)>", "[1:13: cannot compare the fields of data]"},
  });
}

TEST_CASE("what ret and print write") {
  check_outcomes({
      {R"(new k. (print<"a\tb", k> | k(). ret<Some "a\tb">))", "a\tb\nSome \"a\\tb\""},
      {"new a, f. (!f(x). 0 | ret<Pair a f>)", "Pair <channel> <function>"},
      {"ret<1> | ret<2>", "1 or 2"},
      {"new a, b. (ret<~Pair a b> | a(k). k<-1> | b(k). k<Some 2>)", "Pair (-1) (Some 2)"},
      {"new a, k. print<~Some a, k>", "Some <channel>\n[quiet]"},
      {"new a, b. (ret<~Pair a b> | a(k). k<1> | b(k). fail \"no\")", "Pair 1 [1:48: no]"},
  });
}

TEST_CASE("going quiet is a deadlock only for a program that mentions ret") {
  check_outcomes({
      {"0", "[quiet]"},
      {"new a. a(). 0", "[quiet]"},
      {"new a, b, f. (a(). b<>\n| !f(). 0\n| b(). ret<1>)",
       "[deadlock\nt.pi:1:15: this input waits\nt.pi:3:3: this input waits]"},
  });
}

TEST_CASE("a failure of a process names its place") {
  check_outcomes({
      {"new a. (a<1> | a(x, y). 0)", "[1:9: this message has arity 1, but its receiver has arity 2]"},
      {"ret<>", "[1:1: this message has arity 0, but its receiver has arity 1]"},
      {"let a = 1 in a<>", "[1:14: expected a channel, but found an integer]"},
      {"let a = 1 in a<1 / 0>", "[1:18: division by zero]"},
      {"let a = Nil in a(). 0", "[1:16: expected a channel, but found data]"},
      {"if \"a\" then 0 else 0", "[1:1: expected True or False, but found a string]"},
      {"case 1 of { 2 -> 0 }", "[1:1: no arm of this case matches an integer]"},
      {"at 1. 0", "[1:1: there is no node 1]"},
      {"ret<arg 3>", "[1:5: there is no argument 3]"},
  });
}

TEST_CASE("a fork runs from left to right, and a spark changes nothing") {
  check_outcomes({
      {"fork l, r. (l<1> | r<2> | l(a). r(b). ret<a - b>)", "-1"},
      {R"(fork l, r. (fail "left" | fail "right" | l(a). r(b). 0))", "[1:13: left]"},
      {"new x. (x(j). new g. (fail \"unused\" | g(w). (j<w> | !x(i). i<w>)) | spark x. ret<1>)", "1"},
  });
}

TEST_CASE("communications leave out those of ret and print") {
  const char* text = "new k, a. (print<1, k> | k(). ret<~Some a> | a(j). j<1>)";
  CHECK(ProcessProgram(text).reduce().communications == 2);
}

TEST_CASE("the process samples") {
  CHECK(summary(ProcessProgram(sample_text("counter.pi")).reduce()) == "48");
  CHECK(summary(ProcessProgram(sample_text("ring.pi")).reduce()) == "7");
  CHECK(summary(ProcessProgram(sample_text("tree.pi")).reduce()) == "2016");
}

TEST_CASE("random processes are confluent, and most have an answer") {
  constexpr std::uint64_t programs = 200;
  std::map<Outcome::Kind, std::size_t> endings;
  for (std::uint64_t seed = 0; seed < programs; ++seed) {
    CAPTURE(seed);
    const ProcessProgram program(random_confluent_process(seed));
    const Outcome first = program.reduce();
    ++endings[first.kind];
    for (std::uint64_t schedule = 1; schedule < 4; ++schedule) {
      const Outcome other = program.reduce(schedule);
      CHECK(other.kind == first.kind);
      CHECK(other.output == first.output);
    }
  }
  CHECK(endings[Outcome::Kind::Answer] > programs * 3 / 4);
  CHECK(endings[Outcome::Kind::Failure] > 0);
  CHECK(endings[Outcome::Kind::Deadlock] > 0);
  CHECK(endings[Outcome::Kind::OutOfFuel] == 0);
}

} // namespace
} // namespace picalc
