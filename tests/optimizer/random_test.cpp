#include "tests/optimizer/optimized.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>

#include <random>

namespace picalc {
namespace {

TEST_CASE("random programs have the same outcome optimised and not, with all passes and with any few") {
  for (const std::uint64_t seed : chosen_seeds(600)) {
    CAPTURE(seed);
    const std::string program = random_lambda_program(seed);
    for (const Strategy strategy : {Strategy::Name, Strategy::Value, Strategy::Need}) {
      check_same_outcome(program, strategy);
    }
    check_same_outcome(program, seed % 4 == 0 ? Strategy::Value : Strategy::Need, std::mt19937_64(seed)());
  }
}

/// Pipelines of recursive list functions, some of whose parts fail or never end.
class PipelineMaker {
public:
  explicit PipelineMaker(std::uint64_t seed, bool is_typed = false) : random_(seed), is_typed_(is_typed) {}

  std::string program() {
    return R"(let range a b = if a > b then Nil else Cons a (range (a + 1) b);
      from a = Cons a (from (a + 1));
      map f xs = case xs of { Nil -> Nil; Cons x r -> Cons (f x) (map f r) };
      filter p xs = case xs of { Nil -> Nil; Cons x r -> if p x then Cons x (filter p r) else filter p r };
      take n xs = if n <= 0 then Nil else case xs of { Nil -> Nil; Cons x r -> Cons x (take (n - 1) r) };
      append xs ys = case xs of { Nil -> ys; Cons x r -> Cons x (append r ys) };
      zip f xs ys = case xs of { Nil -> Nil; Cons x r -> case ys of { Nil -> Nil; Cons y s -> Cons (f x y) (zip f r s) } };
      twice xs = case xs of { Nil -> Nil; Cons x r -> Cons x (Cons x (twice r)) };
      concatMap f xs = case xs of { Nil -> Nil; Cons x r -> append (f x) (concatMap f r) };
      foldl f z xs = case xs of { Nil -> z; Cons x r -> foldl f (f z x) r };
      foldr f z xs = case xs of { Nil -> z; Cons x r -> f x (foldr f z r) };
      both p xs = case xs of { Nil -> p; Cons x r -> case p of { Pair a b -> both (Pair (b + x) a) r } };
      split xs = case xs of { Nil -> Pair 0 0; Cons x r -> case split r of { Pair a b -> Pair (b + x) a } };
      count xs = case xs of { Nil -> \s. s; Cons x r -> let m = count r in \s. m (s + x) };
      cross xs ys = case xs of { Nil -> Nil; Cons x r ->
        let inner zs = case zs of { Nil -> cross r ys; Cons z s -> Cons (x + z) (inner s) } in inner ys };
      loop n = loop (n + 1)
    in )" + expand("@R", 5);
  }

private:
  std::string expand(const std::string& shape, int depth) {
    std::string text;
    for (std::size_t position = 0; position < shape.size(); ++position) {
      text += shape[position] == '@' ? "(" + expand(pick(shape[++position], depth), depth - 1) + ")"
                                     : shape.substr(position, 1);
    }
    return text;
  }

  std::string pick(char kind, int depth) {
    const auto among = [&](const std::vector<std::string>& shapes) { return shapes[random_() % shapes.size()]; };
    if (kind != 'R' && random_() % 30 == 0) {
      return among({"error \"a\"", "error \"b\"", "loop 0", is_typed_ ? "loop 1" : "Odd", "1 / arg 1", "arg 2"});
    }
    switch (kind) {
    case 'R':
      return among({"@L", "foldl @G @I @L", "foldr @G @I @L", "both (Pair @I @I) @L", "split @L", "count @L @I"});
    case 'L':
      return depth <= 0 ? among({"range 1 6", "range (arg 1) 4", "take 5 (from 1)"})
                        : among({"map @F @L", "filter (\\x. @F x % 2 == 0) @L", "take @I @L", "append @L @L",
                                 "zip @G @L @L", "twice @L", "concatMap (\\x. Cons x @L) @L", "concatMap (range 3) @L",
                                 "range @I @I", "Cons @I @L", "cross @L @L", "if @I > 2 then @L else @L",
                                 "Cons @I (Cons @I Nil)", "let xs = @L in append xs xs"});
    case 'F':
      return among({"\\x. x + 1", "\\x. x * 3", "\\x. 12 / (x - 3)", "\\x. @I",
                    "\\x. if x == 4 then error \"four\" else x", "@G 2"});
    case 'G':
      return among(
          {"\\a b. a + b", "\\a b. b - a", "\\a b. a", "\\a b. b", "\\a b. if a > b then a else b", "\\a b. a / b"});
    default:
      return depth <= 1 ? among({"0", "2", "7", "arg 1"}) : among({"3", "5", "@I + @I", "foldl @G @I @L"});
    }
  }

  std::mt19937_64 random_;
  bool is_typed_;
};

TEST_CASE("random pipelines have the same outcome optimised and not") {
  for (const std::uint64_t seed : chosen_seeds(400)) {
    CAPTURE(seed);
    const std::string program = PipelineMaker(seed).program();
    check_same_outcome(program, Strategy::Need);
    check_same_outcome(program, seed % 2 == 0 ? Strategy::Name : Strategy::Value);
  }
}

TEST_CASE("random pipelines have the same answer as typed programs") {
  for (const std::uint64_t seed : chosen_seeds(200)) {
    CAPTURE(seed);
    const std::string program = PipelineMaker(seed, true).program();
    check_same_answer_typed(program);
    check_same_answer_typed(program, std::mt19937_64(seed)());
  }
}

} // namespace
} // namespace picalc
