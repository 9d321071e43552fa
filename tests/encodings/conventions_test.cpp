#include "tests/encodings/stages.hpp"

#include <doctest/doctest.h>

namespace picalc::encodings {
namespace {

std::string encoded(const std::string& program, Strategy strategy = Strategy::Need) {
  return flatten(Stages(program, strategy, Mode::Parallel).cps());
}

TEST_CASE("a parameter that is always given a value is a value") {
  const char* count = "let f n m = if n < m then case n + 1 of { v -> f v m } else n in f 0 9";
  for (const Strategy strategy : {Strategy::Need, Strategy::Name}) {
    CHECK(encoded(count, strategy) ==
          R"(new f := \(n, m, k). if n < m then let v = n + 1 in f(v, m, k) else k(n) in f(0, 9, ret))");
  }
  CHECK(encoded("join j a b = a + b in if x < 0 then jump j x y else jump j 1 2")
            .starts_with(R"(new j := \(a, b). b(\b1. ret(a + b1)) in x(\x1. if x1 < 0 then j(x1, y) else)"));
  CHECK(encoded(R"((\p g. g p) (Box x) (\y. y))").ends_with("f(~Box x, f1, ret)"));
}

TEST_CASE("what makes an argument a value") {
  const auto by_value = [](const std::string& body, Strategy strategy = Strategy::Need) {
    return occurrences(encoded("let f a = if a then f True else 0 in " + body, strategy), R"(\(a, k). if a then)") == 1;
  };
  for (const char* body : {"seq x (f x)", "x + f x", "let y = x in seq y (f x)", "let y = Box 1 in Pair (f y) y",
                           "if p && x then f x else 0", "if p || x then 0 else f x", R"(seq x (\y. f x))",
                           "let xs = Cons 1 xs in f xs", "(g x + x) + g 1 + f x", "f 1 2"}) {
    CAPTURE(body);
    CHECK(by_value(body));
  }
  for (const char* body : {"f x", "f (1 + 1)", "f x + x", "if p && x then 0 else f x", "seq (Box x) (f x)", "g f",
                           "seq (if p then x else 0) (f x)", "par x (f x)", "seq (at 0 x) (f x)", R"(\y. f y)"}) {
    CAPTURE(body);
    CHECK(!by_value(body));
  }
  CHECK(!by_value("seq x (f x)", Strategy::Name));
}

TEST_CASE("a closure captures a value that is known") {
  CHECK(encoded(R"(seq x (\y. x + 1))") == R"(x(\x1. ret(\(y, k). k(x1 + 1))))");
}

} // namespace
} // namespace picalc::encodings
