// The results that Maurer (chapter III) and Nielsen and Sørensen print.

#include "tests/optimizer/optimized.hpp"
#include "tests/support/compiled/program.hpp"

namespace picalc {
namespace {

using optimizer::Pass;

const optimizer::Passes figures_20_and_21 = only({Pass::Simplify, Pass::FloatIn, Pass::Contify});

TEST_CASE("null is one case") {
  check_becomes(R"(let isNothing x = case x of { Nothing -> True; Just v -> False };
                       mHead ps = case ps of { Nil -> Nothing; Cons p rest -> Just p }
                   in \as. isNothing (mHead as))",
                R"(\as. case as of { Nil -> True; Cons p rest -> False })");
}

TEST_CASE("a context moves into a join point, and is dropped at its jumps") {
  check_becomes(R"(\v big. case (join j x = big x x x x in case v of { A -> jump j 1; B -> jump j 2; C -> True }) of
                           { True -> False; False -> True })",
                R"(\v big. join j x = case big x x x x of { True -> False; False -> True }
                           in case v of { A -> jump j 1; B -> jump j 2; C -> False })");
}

TEST_CASE("any is find's loop, with the consumer at its exits") {
  check_becomes(
      R"(let find p xs = let go ys = case ys of { Cons x rest -> if p x then Just x else go rest; Nil -> Nothing } in go xs
                   in \p xs. case find p xs of { Just x -> True; Nothing -> False })",
      R"(\p xs. join go ys = case ys of { Cons x rest -> if p x then True else jump go rest; Nil -> False }
                          in jump go xs)",
      figures_20_and_21);
}

/// What 100,000 more elements allocate, in bytes for each.
double bytes_per_element(const std::string& program, std::int64_t (*answer)(std::int64_t),
                         optimizer::Passes passes = optimizer::all_passes) {
  driver::Request request = lambda_request(program);
  request.passes = passes;
  const Program compiled(request);
  const auto allocated = [&](std::int64_t size) {
    const Ran ran = compiled.run(on({1}, size));
    ran.check_answer(std::to_string(answer(size)));
    return static_cast<double>(ran.statistics.allocated_bytes);
  };
  return (allocated(200'000) - allocated(100'000)) / 100'000;
}

std::int64_t sum_of_evens(std::int64_t size) { return size / 2 * (size / 2 + 1); }

TEST_CASE("skip-less streams with a filter allocate nothing for each element") {
  const std::string program = R"(
    let range a b = Stream a (\s. if s > b then Done else Yield (s + 1) s);
        filter p xs = case xs of { Stream start next ->
          let go s = case next s of { Done -> Done; Yield t x -> if p x then Yield t x else go t } in Stream start go };
        map f xs = case xs of { Stream start next -> Stream start (\s. case next s of { Done -> Done; Yield t x -> Yield t (f x) }) };
        sum xs = case xs of { Stream start next ->
          let go total s = case next s of { Done -> total; Yield t x -> go (total + x) t } in go 0 start }
    in sum (map (\x. x - 1) (filter (\x. x % 2 == 1) (map (\x. x + 1) (range 1 (arg 1))))))";
  INFO(optimized(program));
  CHECK(bytes_per_element(program, sum_of_evens) == 0);
  CHECK(bytes_per_element(program, sum_of_evens, {}) > 16);
}

const std::string list_library = R"(
    let range a b = if a > b then Nil else Cons a (range (a + 1) b);
        filter p xs = case xs of { Nil -> Nil; Cons x rest -> if p x then Cons x (filter p rest) else filter p rest };
        foldl f z xs = case xs of { Nil -> z; Cons x rest -> foldl f (f z x) rest };
        sum = foldl (\a b. a + b) 0 in )";

TEST_CASE("a sum over a filter over a range of lists allocates nothing for each element") {
  const std::string program = list_library + "sum (filter (\\x. x % 2 == 0) (range 1 (arg 1)))";
  INFO(optimized(program));
  CHECK(bytes_per_element(program, sum_of_evens) == 0);
  CHECK(bytes_per_element(program, sum_of_evens, ~only({Pass::Deforest})) > 16);
}

TEST_CASE("nested list comprehensions become nested loops") {
  const std::string program = list_library + R"(
    let append xs ys = case xs of { Nil -> ys; Cons x rest -> Cons x (append rest ys) };
        concatMap f xs = case xs of { Nil -> Nil; Cons x rest -> append (f x) (concatMap f rest) };
        take n xs = if n <= 0 then Nil else case xs of { Nil -> Nil; Cons x rest -> Cons x (take (n - 1) rest) }
    in sum (filter (\x. x % 2 == 0) (concatMap (\a. take 2 (range (2 * a - 1) (4 * a))) (range 1 (arg 1 / 2)))))";
  INFO(optimized(program));
  CHECK(bytes_per_element(program, sum_of_evens) == 0);
}

TEST_CASE("loops at the top of a program are labels, whatever they capture") {
  const std::string program = R"(
    let n = arg 1; a = n + 1; b = n + 2; c = n + 3;
        outer i total = if i > n then total else
          let inner j sum = if j > 1 then outer (i + 1) sum else inner (j + 1) (sum + (a + c - 2 * b + 1) * i * (1 - i % 2))
          in inner 1 total
    in seq a (seq b (seq c (outer 1 0))))";
  INFO(optimized(program));
  CHECK(bytes_per_element(program, sum_of_evens) == 0);
}

TEST_CASE("double append copies the first list once") {
  check_becomes(R"(let a xs ys = case xs of { Nil -> ys; Cons z zs -> Cons z (a zs ys) } in \us vs ws. a (a us vs) ws)",
                R"(let a xs ys = case xs of { Nil -> ys; Cons z zs -> Cons z (a zs ys) } in
                   \us vs ws. let f xs ys zs = case xs of {
                                    Nil -> a ys zs; Cons v vs -> Cons v (f vs ys zs) }
                              in f us vs ws)",
                only({Pass::Simplify, Pass::Deforest}));
}

TEST_CASE("a compiler and its stack machine become an interpreter, with no code in between") {
  const std::string result = optimized(R"(
    let comp e = case e of { ConstE n -> Push n; NegE a -> Seq (comp a) Neg; AddE a b -> Seq (comp a) (Seq (comp b) Add) };
        run i s = case i of {
          Push n -> Cons n s;
          Neg -> case s of { Cons n rest -> Cons (0 - n) rest };
          Add -> case s of { Cons n more -> case more of { Cons m rest -> Cons (m + n) rest } };
          Seq first second -> run second (run first s) }
    in \e. case run (comp e) Nil of { Cons top rest -> top })");
  INFO(result);
  CHECK(result.find("AddE") != std::string::npos);
  for (const std::string instruction : {"Push", "Seq", "Neg ", "Add "}) {
    CHECK(result.find(instruction) == std::string::npos);
  }
}

} // namespace
} // namespace picalc
