#include "picalc/limits.hpp"
#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <fmt/format.h>

namespace picalc {
namespace {

constexpr std::size_t depth = 10'000;

struct Shape {
  std::string file;
  std::string text;
  std::string answer;
};

std::string nested(std::string_view opening, std::string_view core, std::string_view closing, std::size_t levels) {
  return repeated(opening, levels).append(core).append(repeated(closing, levels));
}

/// In `line`, {0} is the level and {1} the next.
std::string numbered(std::string_view line) {
  std::string text;
  for (std::size_t level = 0; level < depth; ++level) {
    text += fmt::format(fmt::runtime(line), level, level + 1);
  }
  return text;
}

/// Each takes the argument 1, so that nothing folds it away.
std::vector<Shape> deep_shapes() {
  const std::string list = nested("Cons 1 (", "Cons 1 Nil", ")", depth);
  return {
      {"parentheses.lam", nested("(", "arg 1", ")", depth), "1"},
      {"left_sum.lam", nested("", "arg 1", " + 1", depth), "10001"},
      {"right_sum.lam", nested("1 + (", "arg 1", ")", depth), "10001"},
      {"calls.lam", "let f x = x + 1 in " + nested("f (", "arg 1", ")", depth), "10001"},
      {"lambdas.lam", numbered("\\x{0}. ") + "x0", "<function>"},
      {"lets.lam", "let x0 = arg 1 in " + numbered("let x{1} = x{0} + 1 in\n") + "x10000", "10001"},
      {"conditions.lam", "let n = arg 1 in " + numbered("if n + {0} == 0 then {0} else\n") + "n", "1"},
      {"list.lam", list, list},
      {"restrictions.pi", numbered("new c{0}. ") + "ret<arg 1>", "1"},
      {"compositions.pi", nested("(0 | ", "ret<arg 1>", ")", depth), "1"},
      {"inputs.pi", "new c. (c<arg 1> | " + nested("c(n). (c<n + 1> | ", "ret<n>", ")", depth) + ")", "10000"},
  };
}

TEST_CASE("programs 10,000 levels deep run") {
  const Sandbox sandbox;
  for (const Shape& shape : deep_shapes()) {
    CAPTURE(shape.file);
    write_file(sandbox / shape.file, shape.text);
    check_answer(sandbox.picalc({"run", shape.file, "1"}), shape.answer);
  }
}

TEST_CASE("the processes of programs 10,000 levels deep print and read back") {
  const Sandbox sandbox;
  for (const Shape& shape : deep_shapes()) {
    CAPTURE(shape.file);
    write_file(sandbox / shape.file, shape.text);
    const Ended shown = sandbox.picalc({"show", "--stage", "pi", "--literal", shape.file});
    CHECK(shown.status == 0);
    write_file(sandbox / "saved.pi", shown.output);
    CHECK(sandbox.picalc({"show", "--stage", "pi", "saved.pi"}).errors == "");
  }
}

TEST_CASE("nesting past the limit is refused with a short message") {
  const Sandbox sandbox;
  write_file(sandbox / "deep.lam", nested("(", "1", ")", 10 * limits::lambda_nesting));
  write_file(sandbox / "deep.pi", nested("(", "0", ")", 2 * limits::process_nesting));
  for (const std::string file : {"deep.lam", "deep.pi"}) {
    const Ended ended = sandbox.picalc({"run", file});
    check_failure(ended, 2, file + ":1:");
    CHECK(ended.errors.size() < 1000);
  }
}

TEST_CASE("a source past the limit on size is refused, even an endless one") {
  const Sandbox sandbox;
  write_file(sandbox / "large.lam", "1");
  std::filesystem::resize_file(sandbox / "large.lam", limits::source_bytes + 1);
  check_failure(sandbox.picalc({"run", "large.lam"}), 2, "large.lam");
  check_failure(sandbox.shell(R"(yes | "$0" run -)"), 2, "<stdin>");
}

} // namespace
} // namespace picalc
