#include "tests/encodings/stages.hpp"
#include "tests/picalc/repeat.hpp"

#include <doctest/doctest.h>

namespace picalc::encodings {
namespace {

std::string cps_of(std::string_view program, Strategy strategy = Strategy::Need, Mode mode = Mode::Parallel) {
  return flatten(Stages(program, strategy, mode).cps());
}

/// Strict bindings, each written `name = value`, round `body`.
std::string chain(std::initializer_list<std::string_view> links, std::string_view body) {
  std::string text;
  for (const std::string_view link : links) {
    text += "case " + std::string(link.substr(4)) + " of { " + link.front() + " -> ";
  }
  return text + std::string(body) + repeat(" }", links.size());
}

TEST_CASE("a strict binding costs no more than its value") {
  CHECK(cps_of("1 + " + chain({"v = x * 2", "_ = x"}, "v + x")) == R"(x(\x1. let v = x1 * 2 in ret(1 + (v + x1))))");
  CHECK(cps_of(chain({"v = f 1"}, "v"), Strategy::Value) == "f(1, ret)");
  CHECK(cps_of("1 + case p of { P a b -> a }", Strategy::Value) == "case p of { P a b -> ret(1 + a) }");
}

TEST_CASE("strict bindings that call and do not mention each other are forked") {
  CHECK(cps_of(chain({"v = f 1", "x = v + 1", "b = n - 2", "y = f b"}, "x * y"), Strategy::Value) ==
        R"(fork x <- \l. f(1, \v. let x1 = v + 1 in l(x1)) and y <- \r. let b = n - 2 in f(b, r) in ret(x * y))");
  CHECK(cps_of(chain({"x = f 1", "b = n - 2", "y = f b"}, "x * y + b"), Strategy::Value)
            .ends_with(R"(f(b, \y. r(Both b y)) in case p of { Both b y -> ret(x * y + b) })"));
  CHECK(occurrences(cps_of(chain({"x = f 1", "y = f 2", "z = f 3"}, "0")), "fork") == 2);
  CHECK(occurrences(cps_of(chain({"x = f 1", "y = f 2", "z = f x", "w = f y"}, "0")), "fork") == 2);
  CHECK(occurrences(cps_of(chain({"x = f 1", "_ = n", "y = f 2"}, "0")), "fork") == 1);
}

TEST_CASE("other strict bindings are not forked") {
  for (const std::string& program : {chain({"x = f 1", "y = f x"}, "0"), chain({"x = f 1", "z = x", "y = f z"}, "0"),
                                     chain({"_ = f 1", "y = f 2"}, "0"), chain({"x = f 1", "_ = f 2"}, "0"),
                                     chain({"x = f 1", "_ = x", "y = f 2"}, "0")}) {
    CHECK(occurrences(cps_of(program), "fork") == 0);
  }
  const std::string independent = chain({"x = f 1", "y = f 2"}, "0");
  CHECK(occurrences(cps_of(independent, Strategy::Name), "fork") == 0);
  CHECK(occurrences(cps_of(independent, Strategy::Need, Mode::Sequential), "fork") == 0);
}

TEST_CASE("a row of 5,000 strict bindings is encoded in linear space") {
  constexpr std::size_t length = 5'000;
  const Stages stages(nest("case f 1 of { v -> ", "v", "}", length), Strategy::Need, Mode::Parallel);
  CHECK(stages.symbols().name_count() < 40 * length);
}

} // namespace
} // namespace picalc::encodings
