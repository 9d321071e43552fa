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
  CHECK(
      encoded("join j a b = a + b in if x < 0 then jump j x y else jump j 1 2")
          .starts_with(
              R"(new h :=1 \v. ret(v) in new j := \(a, b). b(\b1. h(a + b1)) in x(\x1. if x1 < 0 then j(x1, y) else)"));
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

TEST_CASE("a product that every caller takes apart is returned as its fields") {
  const char* split = "let f n = if n < 0 then f 0 else Pair n (n + 1) in case f 2 of { Pair a b -> a + b }";
  CHECK(encoded(split, Strategy::Value) == R"(new f := \(n, k). if n < 0 then f(0, k) else k(n, n + 1) in )"
                                           R"(new h :=1 \(a, b). ret(a + b) in f(2, h))");
  CHECK(encoded(split).ends_with(R"(in k(n, x) in new h :=1 \(a, b). b(\b1. ret(a + b1)) in f(2, h))"));
  CHECK(encoded("let f n = case f n of { P a b -> P a b } in case f 1 of { P a b -> a }")
            .starts_with(R"(new f := \(n, k). f(n, k) in)"));
}

TEST_CASE("what keeps a product boxed") {
  const auto unboxed = [](const std::string& exit, const std::string& use) {
    const std::string f = "let f n = if n then P 1 2 else " + exit;
    return occurrences(encoded(f + " in case f x of { P a b -> " + use + " }", Strategy::Value), "(1, 2)") == 1;
  };
  for (const char* exit : {"error \"no\"", "join j = P 3 4 in jump j", R"((\m. P m m) 1)", "seq n (f n)"}) {
    CHECK(unboxed(exit, "case f a of { Q -> 0; P c d -> c }"));
  }
  for (const char* exit : {"n", "Q", "R 1 2", "g n", "at 0 (P 3 4)", "n && P 3 4"}) {
    CHECK(!unboxed(exit, "a"));
  }
  for (const char* use : {"f a", "f", "g (f a)", "case f a of { p -> p }", "case f a of { Q -> 0 }", "f a == f b"}) {
    CHECK(!unboxed("P 3 4", use));
  }
}

TEST_CASE("an argument that is demanded at most once has no update") {
  CHECK(encoded(R"((\a. a + 1) (g y))") ==
        R"(new f := \(a, k). a(\a1. k(a1 + 1)) in new x := \j. g(\g1. g1(y, j)) in f(x, ret))");
  const auto updates = [](const std::string& body, const std::string& argument = "g y") {
    const std::string functions = "let fst p = case p of { P b c -> b }; twice b = b + b; f a = " + body;
    return occurrences(encoded(functions + " in f (let once = " + argument + " in once)"), "new once :=1") == 1;
  };
  for (const char* body : {"0", "if p then a else if q then 0 else a + 1", "if p then a else f a", "Box (a + 1)",
                           "case p of { A -> a; B -> 0; C -> fst a }", "join j b = b in jump j a"}) {
    CAPTURE(body);
    CHECK(!updates(body));
  }
  for (const char* body : {"if a then a else 0", "(if p then a else 0) + (if q then 0 else a)", "Box a", "g a",
                           "par a 0", R"(\b. a)", "twice a", "let b = a in b + b", "seq (g f) a",
                           "join j = if a then jump j else 0 in jump j", "join j = a in seq a (jump j)"}) {
    CAPTURE(body);
    CHECK(updates(body));
  }
  CHECK(updates("a", "y + 1"));
  CHECK(updates("a", "fst y"));
}

} // namespace
} // namespace picalc::encodings
