#include "tests/encodings/stages.hpp"

#include <doctest/doctest.h>

namespace picalc::encodings {
namespace {

std::string by_value(std::string_view program, Mode mode = Mode::Parallel) {
  return flatten(Stages(program, Strategy::Value, mode).cps());
}

std::string by_need(std::string_view program, Mode mode = Mode::Parallel) {
  return flatten(Stages(program, Strategy::Need, mode).cps());
}

std::string by_name(std::string_view program) { return flatten(Stages(program, Strategy::Name, Mode::Parallel).cps()); }

TEST_CASE("the layout of a CPS term") {
  const char* nfib = "let nfib n = if n < 2 then 1 else nfib (n - 1) + nfib (n - 2) + 1 in nfib (arg 1)";
  CHECK(Stages(nfib, Strategy::Value, Mode::Parallel).cps() == R"(new nfib := \(n, k).
  if n < 2 then k(1)
  else
    fork v <- \l. nfib(n - 1, l)
    and w <- \r. nfib(n - 2, r)
    in k(v + w + 1)
in nfib(arg 1, ret))");
}

TEST_CASE("a free variable keeps its name") {
  CHECK(by_value(R"(f (\k. k) k)") == R"(new f1 := \(k1, k2). k2(k1) in f(f1, \v. v(k, ret)))");
}

TEST_CASE("there are no administrative redexes and no η-redexes") {
  CHECK(by_value("f (g x)") == R"(g(x, \v. f(v, ret)))");
  CHECK(by_value("let y = f x in y") == "f(x, ret)");
  CHECK(by_need("x") == "x(ret)");
  CHECK(by_need("seq x x") == "x(ret)");
}

TEST_CASE("naming defines the continuations of calls") {
  CHECK(flatten(Stages("f (g x)", Strategy::Value, Mode::Parallel).named()) == R"(new h :=1 \v. f(v, ret) in g(x, h))");
}

TEST_CASE("a known function takes all its arguments, and has a wrapper only if it needs one") {
  CHECK(by_value("let add a b = a + b in add 1 2") == R"(new add := \(a, b, k). k(a + b) in add(1, 2, ret))");
  CHECK(by_value("let add a b = a + b in add 1") ==
        R"(new add := \(a, b, k). k(a + b) and add1 := \(a, k). k(\(b, k1). add(a, b, k1)) in add1(1, ret))");
  CHECK(by_value(R"((\a b. a) 1 2 3)") == R"(new f := \(a, b, k). k(a) in f(1, 2, \v. v(3, ret)))");
}

TEST_CASE("an expression that can fail comes before a later call") {
  CHECK(by_value("1 / x + f 2") == R"(let v = 1 / x in f(2, \v1. ret(v + v1)))");
}

TEST_CASE("conditions share branches through join points, which form no chains") {
  CHECK(by_value("if a && b || c then f 1 else 2") ==
        R"(new t := \(). f(1, ret) in new t1 := \(). if c then t() else ret(2) in )"
        "if a then if b then t() else t1() else t1()");
  CHECK(by_value("if a && b || False then 1 else 2") == R"(new t := \(). ret(1) in new t1 := \(). ret(2) in )"
                                                        "if a then if b then t() else t1() else t1()");
  CHECK(by_value("if not (x < 2) then 3 else 4") == "if x < 2 then ret(4) else ret(3)");
  CHECK(by_value("1 + (if x < 2 then 3 else 4)") == R"(new h :=1 \v. ret(1 + v) in if x < 2 then h(3) else h(4))");
}

TEST_CASE("call-by-need remembers what it has demanded, and call-by-name does not") {
  CHECK(by_name("x + x") == R"(x(\x1. x(\x2. ret(x1 + x2))))");
  CHECK(by_need("x + x") == R"(x(\x1. ret(x1 + x1)))");
  CHECK(by_need("x + f x") == R"(x(\x1. f(\f1. new x2 := \j. j(x1) in f1(x2, \v. ret(x1 + v)))))");
  CHECK(by_need("if n < 0 || n > 9 then n else 0") ==
        R"(n(\n1. new t := \(). ret(n1) in if n1 < 0 then t() else if n1 > 9 then t() else ret(0)))");
}

TEST_CASE("values are passed as constants, and other terms are delayed") {
  CHECK(by_need("let xs = Cons 1 xs in xs") == R"(new x := \j. j(1) and xs := \j. j(~Cons x xs) in xs(ret))");
  CHECK(by_name("f (g y)") == R"(f(\f1. new x := \j. g(\g1. g1(y, j)) in f1(x, ret)))");
  CHECK(by_need("let x = x in x") == R"(new x :=1 \j. new g :=1 \w. x := \i. i(w) in j(w) in x(g) in x(ret))");
}

TEST_CASE("a binding that is used once moves to its use, but not into a λ") {
  CHECK(by_need("let a = f x; b = g y in a + b") ==
        R"(fork a <- \l. f(\f1. f1(x, l)) and b <- \r. g(\g1. g1(y, r)) in ret(a + b))");
  CHECK(by_need(R"(let a = f x in \y. a)").starts_with("new a :=1 "));
  CHECK(occurrences(by_need("let a = f x in g a"), "new a :=1 ") == 1);
  CHECK(occurrences(by_need("let a = f 777; b = a in b + b"), "777") == 1);
}

TEST_CASE("calls that are both needed are forked") {
  CHECK(by_value("f a + g b + 1") == R"(fork v <- \l. f(a, l) and w <- \r. g(b, r) in ret(v + w + 1))");
  CHECK(by_value("1 + f a * g b") == R"(fork v <- \l. f(a, l) and w <- \r. g(b, r) in ret(1 + v * w))");
  CHECK(by_value("let a = f 1; b = f 2; c = f a in T a b c") ==
        R"(fork a <- \l. f(1, l) and b <- \r. f(2, r) in f(a, \c. ret(T a b c)))");
  CHECK(by_value("T (f 1) 2 (f 3) (f 4)") ==
        R"(fork v <- \l. f(1, l) and p <- \r. fork v1 <- \l. f(3, l) and w <- \r1. f(4, r1) in r(Both v1 w) )"
        "in case p of { Both v1 w -> ret(T v 2 v1 w) }");
  CHECK(occurrences(by_name("f 1 + f 2 + f 3"), "fork") == 2);
}

TEST_CASE("nothing else is forked") {
  for (const char* program : {"x + y", "x + f y", "f 1 && g 2", "seq (f 1) (g 2)", "Pair (f 1) (g 2)", "h (f 1)"}) {
    CHECK(occurrences(by_need(program), "fork") == 0);
  }
  CHECK(by_value("f 1 + g 2", Mode::Sequential) == R"(f(1, \v. g(2, \v1. ret(v + v1))))");
}

TEST_CASE("par sparks only under parallel call-by-need") {
  CHECK(by_need("par a b") == "spark a. b(ret)");
  CHECK(occurrences(by_need("let a = f x in par a b"), "spark a.") == 1);
  CHECK(by_need("par 1 b") == "b(ret)");
  CHECK(by_need("par a b", Mode::Sequential) == "b(ret)");
  CHECK(by_name("par a b") == "b(ret)");
  CHECK(by_value("par (f a) b") == "ret(b)");
}

TEST_CASE("a join point is a label") {
  CHECK(by_value("join j n = if n < 9 then jump j (n + 1) else n in jump j 0") ==
        R"(new h :=1 \v. ret(v) in new j := \n. if n < 9 then j(n + 1) else h(n) in j(0))");
  CHECK(by_value("1 + (join j = 2 in jump j)") == R"(new h :=1 \v. ret(1 + v) in new j := \(). h(2) in j())");
  CHECK(occurrences(by_value("f 1 + (join j = jump j in jump j)"), "fork") == 1);
  CHECK(by_need("let a = f 1 in join j = seq a (jump j) in jump j").starts_with("new a :=1 "));
}

TEST_CASE("only the operand of at runs on the other node") {
  CHECK(by_value("at 1 (f 2) + 3") == R"(new h :=1 \v. ret(v + 3) in at 1. f(2, h))");
}

} // namespace
} // namespace picalc::encodings
