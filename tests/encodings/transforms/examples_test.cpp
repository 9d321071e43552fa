#include "tests/encodings/transforms/applied.hpp"

#include <doctest/doctest.h>

namespace picalc::transforms {
namespace {

constexpr std::string_view omega = R"((\x. x x) (\x. x x))";
constexpr Options few_steps{std::nullopt, 2000};

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) {
    result += text;
  }
  return result;
}

TEST_CASE("transform: Plotkin's clauses (Millikin, Figs. 1 and 8)") {
  check_result("plotkin", "x", R"(\k. k x)");
  check_result("plotkin", R"(\x. x)", R"(\k. k (\x k. k x))");
  check_result("plotkin", "f x", R"(\k. (\k. k f) (\a. (\k. k x) (\b. a b k)))");
  check_result("plotkin", "x", "x", by_name);
  check_result("plotkin", R"(\x. x)", R"(\k. k (\x. x))", by_name);
  check_result("plotkin", "f (g x)", R"(\k. f (\a. a (\k. g (\b. b x k)) k))", by_name);
}

TEST_CASE("transform: one pass leaves the source's redexes (Millikin, Figs. 6 and 7)") {
  for (const char* name : {"danvy-filinski", "fused-keep-redexes"}) {
    check_result(name, "f (g x)", R"(\k. g x (\w. f w k))");
    check_result(name, R"((\x. x) y)", R"(\k. (\x k. k x) y k)");
    check_result(name, omega, R"(\k. (\x k. x x k) (\x k. x x k) k)");
    check_result(name, R"((\x. x) (f y))", R"(\k. (\x. x) (\k. f (\v. v y k)) k)", by_name);
  }
}

TEST_CASE("transform: fusion contracts every redex (Millikin, Figs. 5 and 9)") {
  check_result("fused", "f (g x)", R"(\k. g x (\w. f w k))");
  check_result("fused", R"((\x. x) y)", R"(\k. k y)");
  check_result("fused", R"((\x. z) (f y))", R"(\k. f y (\w. k z))");
  check_result("fused", R"((\x. z) (f y))", R"(\k. z k)", by_name);
  check_result("fused", R"(\f x. f x)", R"(\k. k (\f k. k (\x k. f (\v. v x k))))", by_name);
  check_result("fused", R"((\x y. y) ((\x. x x) (\x. x x)))", R"(\k. k (\y. y))", by_name);
}

TEST_CASE("transform: the normaliser (Millikin, Fig. 3)") {
  check_result("normalize", R"((\m n f. m (n f)) (\f x. f (f x)) (\f x. f (f (f x))))",
               R"(\f x. f (f (f (f (f (f x))))))");
  check_result("normalize", R"((\x y. x y) y)", R"(\z. y z)");
  check_result("normalize", R"((\x y. y) ((\x. x x) (\x. x x)))", R"(\y. y)");
  check_result("normalize", R"((\x. x x) (f (\y. y)))", R"(f (\y. y) (f (\z. z)))");
  check_result("normalize", R"(let id x = x; f n = f (id n) in case id p of { P a b -> id a + 1; c -> f c })",
               R"(let f n = f n in case p of { P a b -> a + 1; c -> f c })");
  check_result("normalize", R"((\x. P x x) (join j a = (\y. y) a in jump j 1))",
               "P (join j a = a in jump j 1) (join i b = b in jump i 1)");
}

TEST_CASE("transform: a term with no normal form ends with a message (Millikin, section 6)") {
  const std::string message = "t.lam:1:1: error: found no normal form within 2000 steps; the term may have none, but "
                              "`fused-keep-redexes` does not need one";
  CHECK(refusal("fused", omega, few_steps) == message);
  CHECK(refusal("fused", omega, {Strategy::Name, few_steps.max_steps}) == message);
  CHECK(refusal("normalize", omega, few_steps) == message);
  CHECK(refusal("normalize", R"((\x. f (x x)) (\x. f (x x)))", few_steps) == message);
  CHECK(refusal("normalize", R"((\x. x x x) (\x. x x x))").find("200000 levels of nesting") != std::string::npos);
  // Its normal form exists, but has 2^40 leaves.
  const std::string doubling = R"((\d. )" + repeated("d (", 40) + "x" + repeated(")", 40) + R"() (\y. P y y))";
  CHECK(refusal("normalize", doubling, few_steps) == message);
}

TEST_CASE("transform: tail calls (Danvy and Nielsen, section 3)") {
  for (const char* name : four_derivations) {
    check_result(name, R"(\x. f (g x))", R"(\k. k (\x k. g x (\w. f w (\v. k v))))");
  }
  check_result("tail-conscious", R"(\x. f (g x))", R"(\k. k (\x k. g x (\w. f w k)))");
}

TEST_CASE("transform: continuations last and first (Danvy and Nielsen, section 4)") {
  check_result("tail-conscious", R"(\y. f x)", R"(\k. k (\y k. f x k))");
  check_result("fischer", R"(\x. f (g (h x)))", R"(\k. k (\k x. h (\a. g (\b. f k b) a) x))");
  check_result("sabry-felleisen", R"(\x. f (g (h x)))", R"(\k. k (\k x. h (g (f k)) x))");
}

TEST_CASE("transform: generalised reduction (Danvy and Nielsen, sections 5 and 6)") {
  check_result("fischer", R"(f ((\x. x) y))", R"(\k. (\k x. k x) (\w. f k w) y)");
  check_result("sabry-felleisen", R"(f ((\x. x) y))", R"(\k. (\x. f k x) y)");
  check_result("sabry-felleisen", R"((\x y. x) a b)", R"(\k. (\x. (\y. k x) b) a)");
  check_result("sabry-felleisen", R"((\x. g x) (f y))", R"(\k. f (\x. g k x) y)");
  check_result("sabry-felleisen", "f x y", R"(\k. f (\w. w k y) x)");
}

TEST_CASE("transform: constructs beyond the papers") {
  check_result("danvy-filinski", "f x + 1", R"(\k. f x (\w. case w + 1 of { v -> k v }))");
  check_result("danvy-filinski", "f (if c then 1 else g x)", R"(\k. let j w = f w k in if c then j 1 else g x j)");
  check_result("danvy-filinski", "a && f b", R"(\k. if a then f b k else k False)");
  check_result("danvy-filinski", "Some (f x)", R"(\k. f x (\w. let v = Some w in k v))");
  check_result("danvy-filinski", "Some 1", R"(\k. let v = Some (\k. k 1) in k v)", by_name);
  check_result("danvy-filinski", "#try (f x)", R"(\k. case #try (let j w = w in f x j) of { v -> k v })");
  check_result("danvy-filinski", "let x = x in x", R"(\k. let x j = x j in x k)", by_name);
  check_result("danvy-filinski", "f k w", R"(\j. f k (\v. v w j))");
}

TEST_CASE("transform: conditionals do not copy their context") {
  const auto size = [](const char* name, std::size_t count) {
    return applied(name, "f" + repeated(" (if c then a else b)", count)).size;
  };
  for (const char* name : {"fused", "danvy-filinski", "context", "sabry-felleisen"}) {
    CHECK(size(name, 12) - size(name, 8) == size(name, 8) - size(name, 4));
  }
}

TEST_CASE("transform: statistics") {
  CHECK(applied("plotkin", "f x").size == 18);
  CHECK(applied("plotkin", "f x").administrative_redexes == 2);
  CHECK(applied("plotkin", R"((\x. x) y)", by_name).administrative_redexes == 1);
  CHECK(applied("danvy-filinski", "f x").size == 6);
  CHECK(applied("fischer", R"((\x. x) y)").administrative_redexes == 0);
  CHECK(applied("context", "f x").seconds > 0);
}

TEST_CASE("transform: size alone needs no steps of normalisation") {
  constexpr std::size_t calls = 1000;
  const std::string nested = repeated("f (", calls) + "x" + repeated(")", calls);
  CHECK(applied("fused-keep-redexes", nested, {std::nullopt, 0}).size == 5 * calls + 1);
  CHECK(applied("normalize", nested, {std::nullopt, 0}).size == 2 * calls + 1);
  CHECK(applied("context", nested).size == 5 * calls + 4);
}

TEST_CASE("transform: what has no meaning under a strategy is refused with its place") {
  CHECK(refusal("plotkin", "let ones = Cons 1 ones in ones").starts_with("t.lam:1:5: error: `ones` is defined in"));
  CHECK(refusal("plotkin", "f #globals", by_name).starts_with("t.lam:1:3: error: the cells of `#globals`"));
  CHECK(refusal("refocused", "x", by_name) ==
        "t.lam:1:1: error: this transformation is for call-by-value only; leave out `--encoding`");
}

} // namespace
} // namespace picalc::transforms
