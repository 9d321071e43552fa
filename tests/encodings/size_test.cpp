#include "tests/encodings/stages.hpp"
#include "tests/picalc/repeat.hpp"

#include <doctest/doctest.h>

namespace picalc::encodings {
namespace {

/// `let x0 = 0; x1 = value; … in xN`, where `$` in `value` is the variable before.
std::string long_let(std::string_view value, std::size_t length) {
  std::string text = "let x0 = 0";
  for (std::size_t i = 1; i <= length; ++i) {
    text += "; x" + std::to_string(i) + " = ";
    for (const char character : value) {
      text += character == '$' ? "x" + std::to_string(i - 1) : std::string(1, character);
    }
  }
  return text + " in x" + std::to_string(length);
}

/// Every step of the output has a name of its own, so the names measure its size.
void check_deep(const std::string& program, std::size_t depth, Strategy strategy, Mode mode) {
  CAPTURE(program.substr(0, 60));
  CAPTURE(strategy);
  CAPTURE(mode);
  const Stages stages("let id x = x in " + program, strategy, mode);
  CHECK(stages.symbols().name_count() < 40 * depth);
  const Outcome outcome = stages.reduce(1'000 * depth);
  CHECK(outcome.kind == Outcome::Kind::Answer);
  CHECK(outcome.output == stages.evaluate(1'000 * depth).output);
}

TEST_CASE("no branch of a condition is duplicated") {
  constexpr std::size_t depth = 40;
  for (const std::string& condition : {
           nest("(", "p 0", " && p 1 || p 2)", depth),
           nest("not (p 1 || p 2 && ", "p 0", ")", depth),
           nest("(if ", "p 0", " then p 1 else p 2)", depth),
           nest("(case p 1 of { 0 -> p 2; _ -> ", "p 0", "})", depth),
       }) {
    for (const Strategy strategy : all_strategies) {
      const std::string text = Stages("done (if " + condition + " then 777 else 888)", strategy, Mode::Parallel).cps();
      CHECK(occurrences(text, "777") == 1);
      CHECK(occurrences(text, "888") == 1);
      CHECK(occurrences(text, "\n") < 40 * depth);
    }
  }
}

TEST_CASE("terms 10,000 deep are encoded in linear space") {
  constexpr std::size_t depth = 10'000;
  const std::string sum = nest("id 1 + (", "0", ")", depth);
  const std::string list = nest("Cons (id 1) (", "Nil", ")", depth);
  check_deep(sum, depth, Strategy::Need, Mode::Parallel);
  check_deep(sum, depth, Strategy::Value, Mode::Sequential);
  check_deep(nest("Some (", "id 1", ")", depth), depth, Strategy::Name, Mode::Parallel);
  check_deep(list, depth, Strategy::Value, Mode::Parallel);
  check_deep("(" + repeat("\\a. ", depth) + "id)" + repeat(" (id 1)", depth) + " 2", depth, Strategy::Value,
             Mode::Parallel);
  check_deep("if " + repeat("id True && ", depth) + "True then 1 else 0", depth, Strategy::Need, Mode::Parallel);
}

TEST_CASE("a let of 10,000 bindings is encoded in linear space") {
  constexpr std::size_t length = 10'000;
  check_deep(long_let("$ + 1", length), length, Strategy::Value, Mode::Literal);
  check_deep(long_let("$ + 1", length), length, Strategy::Need, Mode::Parallel);
  check_deep(long_let("$ * $", length), length, Strategy::Need, Mode::Parallel);
  check_deep(long_let("id 1", length), length, Strategy::Value, Mode::Parallel);
}

TEST_CASE("a deep term prints in linear space") {
  constexpr std::size_t depth = 10'000;
  const Stages stages(nest("f (", "x", ")", depth), Strategy::Name, Mode::Parallel);
  CHECK(stages.named().size() < 1'000 * depth);
}

TEST_CASE("the deepest encoding of a term 10,000 deep reads back") {
  constexpr std::size_t depth = 10'000;
  const Stages stages("let id x = x in " + nest("id (", "7", ")", depth), Strategy::Need, Mode::Literal);
  CHECK(stages.symbols().name_count() < 40 * depth);
  CHECK(stages.reduce_printed(1'000 * depth).output == "7\n");
}

TEST_CASE("intermediate results are left behind in frames of their own") {
  const auto frames = [](std::size_t depth) {
    return occurrences(Stages(nest("f 1 + (", "f 2", ")", depth), Strategy::Value, Mode::Sequential).cps(), ":=1");
  };
  CHECK(frames(6) == 0);
  CHECK(frames(70) == 10);
}

} // namespace
} // namespace picalc::encodings
