#include "tests/encodings/stages.hpp"

#include <doctest/doctest.h>

namespace picalc::encodings {
namespace {

std::string process(std::string_view program, Strategy strategy) {
  return flatten(Stages(program, strategy, Mode::Literal).process());
}

Outcome run(std::string_view program, Strategy strategy) {
  return Stages(program, strategy, Mode::Literal).reduce(10'000);
}

TEST_CASE("an application at each stage of the literal encoding") {
  const Stages stages("m n", Strategy::Name, Mode::Literal);
  CHECK(flatten(stages.cps()) == R"((\k. (\k1. m(k1))(\v. v(\j. (\k1. n(k1))(j), k)))(ret))");
  CHECK(flatten(stages.named()) ==
        R"((\k. new h :=1 \v. new x := \j. (\k1. n(k1))(j) in v(x, k) in (\k1. m(k1))(h))(ret))");
  CHECK(flatten(stages.process()) == "new h. (m<h> | h(v). new x. (v<x, ret> | !x(j). n<j>))");
}

TEST_CASE("the literal processes are those of Figs. 32 and 37") {
  for (const Strategy strategy : all_strategies) {
    CHECK(process("x", strategy) == "x<ret>");
    CHECK(process(R"(\x. x)", strategy) == "new f. (ret<f> | !f(x, j). x<j>)");
  }
  CHECK(process("m n", Strategy::Value) ==
        "new h. (m<h> | h(v). new h1. (n<h1> | h1(w). new x. (v<x, ret> | !x(j). j<w>)))");
  CHECK(process("m n", Strategy::Need) ==
        "new h. (m<h> | h(v). new x. (v<x, ret> | x(j). new g. (n<g> | g(w). (j<w> | !x(i). i<w>))))");
  CHECK(process("let x = n in m", Strategy::Need) ==
        "new x. (m<ret> | x(j). new g. (n<g> | g(w). (j<w> | !x(i). i<w>)))");
}

TEST_CASE("communications of the literal encodings") {
  struct Row {
    const char* program;
    std::array<std::uint64_t, all_strategies.size()> communications;
  };
  for (const Row& row : {
           Row{R"(\x. x)", {0, 0, 0}},
           Row{R"((\x. x) (\y. y))", {3, 4, 4}},
           Row{R"((\x. x x) ((\y. y) (\z. z)))", {13, 13, 13}},
           Row{R"((\f. f (f (f (\z. z)))) ((\g. \x. g (g x)) (\y. y)))", {44, 51, 51}},
       }) {
    CAPTURE(std::string(row.program));
    for (std::size_t i = 0; i < all_strategies.size(); ++i) {
      const Outcome outcome = run(row.program, all_strategies[i]);
      CHECK(outcome.kind == Outcome::Kind::Answer);
      CHECK(outcome.communications == row.communications[i]);
    }
  }
}

TEST_CASE("only call-by-value runs an argument that is not needed") {
  const char* program = R"((\x. \y. y) ((\x. x x) (\x. x x)))";
  CHECK(run(program, Strategy::Name).communications == 2);
  CHECK(run(program, Strategy::Need).communications == 2);
  CHECK(run(program, Strategy::Value).kind == Outcome::Kind::OutOfFuel);
}

} // namespace
} // namespace picalc::encodings
