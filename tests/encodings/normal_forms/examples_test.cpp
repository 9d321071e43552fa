#include "tests/encodings/normal_forms/transformed.hpp"
#include "tests/encodings/transforms/applied.hpp"

#include <sstream>

namespace picalc::normal_forms {
namespace {

TEST_CASE("monadic: Danvy's introductory example") {
  check_gives(monadic, R"(\x. g0 (h0 (if g1 (h1 x) || x then g2 (h2 x) else x)))",
              R"(\x. let k0 w1 = let w2 = h0 w1 in g0 w2 in
                     let t5 _ = let w3 = h2 x in let w4 = g2 w3 in k0 w4 in
                     let w6 = h1 x in let w7 = g1 w6 in
                     if w7 then t5 Unit else if x then t5 Unit else k0 x)");
}

TEST_CASE("monadic: Danvy's examples of sections 4.1 and 4.2") {
  check_gives(monadic, R"(\x. g (h (if a then if b2 then b1 else b0 else x)))",
              R"(\x. let k0 v1 = let v2 = h v1 in g v2 in if a then if b2 then k0 b1 else k0 b0 else k0 x)");
  check_gives(monadic, R"(\x. if a1 && a2 && a3 && a4 then x else g (h x))",
              R"(\x. let f1 _ = let v0 = h x in g v0 in
                     if a1 then if a2 then if a3 then if a4 then x else f1 Unit else f1 Unit else f1 Unit else f1 Unit)");
}

TEST_CASE("monadic: each boolean translation names only the code that it needs twice") {
  check_gives(monadic, "if not a then 1 else 0", "if a then 0 else 1");
  check_gives(monadic, "if (a || b) && c then 1 else 0",
              "let n _ = 0 in let y _ = if c then 1 else n Unit in if a then y Unit else if b then y Unit else n Unit");
  check_gives(monadic, "if a || b && c then 1 else 0",
              "let y _ = 1 in if a then y Unit else let n _ = 0 in if b then if c then y Unit else n Unit else n Unit");
  check_gives(monadic, "if (if a then b && c else not d) then 1 else 0",
              "let y _ = 1 in let n _ = 0 in "
              "if a then (if b then if c then y Unit else n Unit else n Unit) else if d then n Unit else y Unit");
}

const std::string applied_case = R"((case b of { True -> \y. x + y; False -> \y. x * y }) (big 1))";

TEST_CASE("anf: Maurer's examples of sections 2.2 and 2.4") {
  check_gives(anf, "let sum xs = case xs of { Nil -> 0; Cons x r -> x + sum r } in sum",
              "let sum xs = case xs of { Nil -> 0; Cons x r -> let y = sum r in x + y } in sum");
  check_gives(anf, applied_case,
              R"(let j f = let a = big 1 in f a in case b of { True -> j (\y. x + y); False -> j (\y. x * y) })");
  check_gives(anf, "case Pair (f 1) 2 of { Pair a _ -> a }",
              "let x = f 1 in let p = Pair x 2 in case p of { Pair a _ -> a }");
}

/// On one line.
std::string sequent_of(const std::string& text) {
  Parsed source(text);
  std::istringstream words(sequent(source.unit, source.term).text);
  std::string line;
  for (std::string word; words >> word;) {
    line += (line.empty() ? "" : " ") + word;
  }
  return line;
}

TEST_CASE("sequent: Maurer's examples of section 2.4") {
  const std::string choice = R"(case b of { True -> \y. x + y; False -> \z. x * z })";
  const std::string arms = R"(<b | case of { True -> <\y. μk1. <(+) | x · y · k1> | j>; )"
                           R"(False -> <\z. μk2. <(*) | x · z · k2> | j> }>)";
  CHECK(sequent_of("(" + choice + ") big") == "μk. let cont j = big · k in " + arms);
  CHECK(sequent_of("case (" + choice + ") big of { 0 -> huge }") ==
        "μk. let cont j = big · case of { 0 -> <huge | k> } in " + arms);
  CHECK(sequent_of("let f n = f (n < 1) in join l a b = Pair a b in jump l f 2") ==
        R"(μk. let rec f = \n. μk1. <f | (μk2. <( < ) | n · 1 · k2>) · k1> in )"
        "let cont l a b = <Pair | a · b · k> in jump l f 2");
}

TEST_CASE("sequent-readback: a context moves into a join point, and a jump drops its own") {
  const std::string arms = R"(case b of { True -> jump j (\y. x + y); False -> jump j (\y. x * y) })";
  check_gives(sequent_readback, applied_case, "join j f = f (big 1) in " + arms);
  check_gives(sequent_readback, "case " + applied_case + " of { 0 -> huge }",
              "join j f = case f (big 1) of { 0 -> huge } in " + arms);
  check_gives(sequent_readback, "join j x = x in case (jump j 2) 3 of { 0 -> 1 }", "join j x = x in jump j 2");
}

TEST_CASE("the conditional of a conditional that opens Maurer's chapter III") {
  const std::string text = "if (if e1 then e2 else e3) then e4 else e5";
  check_gives(monadic, text,
              "let j4 _ = e4 in let j5 _ = e5 in "
              "if e1 then (if e2 then j4 Unit else j5 Unit) else (if e3 then j4 Unit else j5 Unit)");
  check_gives(
      sequent_readback, text,
      "join j x = case x of { True -> e4; False -> e5 } in case e1 of { True -> jump j e2; False -> jump j e3 }");
}

TEST_CASE("erase-joins: Maurer's examples of section 3.5") {
  check_gives(erase_joins, "join j x = x + 1 in (jump j 1) 2", "let j x = x + 1 in j 1");
  check_gives(erase_joins, "join j x = x + 1 in (case b of { True -> jump j 1; False -> jump j 3 }) 2",
              "let j x = x + 1 in case b of { True -> j 1; False -> j 3 }");
  check_gives(erase_joins, "join j = 1 / 0 in if b then jump j else 2", "let j _ = 1 / 0 in if b then j Unit else 2");
}

const std::string double_append =
    "let a xs ys = case xs of { Nil -> ys; Cons z zs -> Cons z (a zs ys) } in a (a us vs) ws";

TEST_CASE("deforest: Nielsen and Sørensen's Fig. 17 gives Fig. 18") {
  check_gives(deforested, double_append, R"(
    let f4 ws zs = case ws of { Nil -> zs; Cons u us -> Cons u (f4 us zs) };
        f1 xs ys zs = case xs of { Nil -> case ys of { Nil -> zs; Cons w ws -> Cons w (f4 ws zs) };
                                   Cons v vs -> Cons v (f1 vs ys zs) }
    in f1 us vs ws)");
}

TEST_CASE("specialize: Nielsen and Sørensen's Fig. 17 gives Fig. 19 in CPS, and that gives Fig. 20") {
  const std::string figure_19 = R"(
    let a xs ys k = xs \v. case v of { Nil -> ys k; Cons z zs -> (\h. h (Cons z (\l. a zs ys l))) k }
    in \k. a (\h. a us vs h) ws k)";
  const std::string figure_20 = R"(
    let g u us zs k = k (Cons u (\l. us \v. case v of { Nil -> zs l; Cons b bs -> g b bs zs l }));
        f xs ys zs k = xs \w. case w of { Nil -> ys \v. case v of { Nil -> zs k; Cons u us -> g u us zs k };
                                          Cons b bs -> k (Cons b (\l. f bs ys zs l)) }
    in \k. f us vs ws k)";
  check_gives(by_name_cps, double_append, figure_19);
  check_gives(specialized, figure_19, figure_20);
  check_gives(specialized_cps, double_append, figure_20);
  check_gives(deforested, figure_19, figure_20);
}

TEST_CASE("specialize: a context reaches the arms of an unknown test only in CPS") {
  check_gives(specialized, "(if x == 0 then 9 else 13) + 7", "(if x == 0 then 9 else 13) + 7");
  check_gives(specialized, R"(if x == 0 then (\v. v + 7) 9 else (\v. v + 7) 13)", "if x == 0 then 16 else 20");
}

TEST_CASE("specialize: known arguments go, and unknown computations are neither dropped nor repeated") {
  check_gives(specialized, "let power n x = if n == 0 then 1 else x * power (n - 1) x in power 3 y",
              "y * (y * (y * 1))");
  check_gives(specialized, R"((\x. x + x) (f 1))", "let w = f 1 in w + w");
  check_gives(specialized, R"((\x. 2) (1 / 0))", "let w = 1 / 0 in 2");
  check_gives(specialized, R"((\x y. y - x) (f 1) (f 2))", "let x = f 1 in f 2 - x");
}

TEST_CASE("Nielsen and Sørensen's compiler and interpreter fuse (Figs. 1 and 2)") {
  const std::string pop = R"(Push n -> Cons n s; Neg -> case s of { Cons n r -> Cons (- n) r };
                             Add -> case s of { Cons n r -> case r of { Cons m q -> Cons (m + n) q } };)";
  const std::string figure_1 = R"(
    let comp e = case e of { ConstE n -> Push n; NegE a -> Seq (comp a) Neg;
                             AddE a b -> Seq (comp a) (Seq (comp b) Add) };
        run i s = case i of { )" +
                               pop + " Seq a b -> let t = run a s in run b t }";
  const std::string figure_2 = R"(
    let comp e k = case e of { ConstE n -> k (Push n); NegE a -> k (Seq (comp a) (\k. k Neg));
                               AddE a b -> k (Seq (comp a) (\k. k (Seq (comp b) (\k. k Add)))) };
        run i s = i \v. case v of { )" +
                               pop + " Seq a b -> run b (run a s) }";
  const std::string main = R"( in \e. case run (comp e) Nil of { Cons top _ -> top })";
  CHECK(occurrences(transformed(specialized, figure_1 + main), "Seq") > 0);
  for (const std::string& fused :
       {transformed(deforested, figure_1 + main), transformed(specialized, figure_2 + main)}) {
    CAPTURE(fused);
    CHECK(occurrences(fused, "Seq") + occurrences(fused, "Push") == 0);
    CHECK(outcome_of("(" + fused + ") (AddE (NegE (ConstE 2)) (AddE (ConstE 3) (ConstE 4)))", Strategy::Value).output ==
          "5\n");
  }
}

TEST_CASE("anf names the operands of a primitive, but for a term that it runs itself") {
  check_gives(anf, "#send (f c) (#try (g (h 1)))", "let a = f c in let b = #try (let x = h 1 in g x) in #send a b");
}

TEST_CASE("the table of transformations passes each normal form its strategy") {
  using transforms::applied;
  const std::string text = "join j x = f (g x) in if (if a then b else c) then jump j 1 else 2";
  CHECK(applied("monadic", text).text == transformed(monadic, text));
  CHECK(applied("anf", text).text == transformed(anf, text));
  CHECK(applied("sequent-readback", text).text == transformed(sequent_readback, text));
  CHECK(applied("erase-joins", text, transforms::by_name).text == transformed(erase_joins, text));
  CHECK(applied("sequent", "f x").size == 6);
  CHECK(applied("deforest", double_append).text == transformed(deforested, double_append));
  CHECK(applied("specialize", double_append).text == transformed(specialized, double_append));
  CHECK(applied("specialize", double_append, transforms::by_name).text == transformed(specialized_cps, double_append));
  CHECK_THROWS_AS(applied("anf", text, transforms::by_name), Refusal);
  CHECK_THROWS_AS(applied("deforest", text, {Strategy::Value}), Refusal);
  CHECK_THROWS_AS(applied("specialize", text, {Strategy::Need}), Refusal);
}

TEST_CASE("unfolding that does not end is refused, and a let ends it") {
  const std::string start = "let rev xs acc = case xs of { Nil -> acc; Cons x r -> ";
  for (const Pass pass : {deforested, specialized, specialized_cps}) {
    CHECK_THROWS_WITH_AS(transformed(pass, start + "rev r (Cons x acc) } in rev ys Nil"),
                         doctest::Contains("t.lam:1:1: error: unfolding has not ended"), Refusal);
    CHECK(outcome_of("(" + transformed(pass, R"((\x. x x) (\x. x x))") + R"() (\v. v))", Strategy::Value, 1000).kind ==
          Outcome::Kind::OutOfFuel);
  }
  check_gives(deforested, start + "let b = Cons x acc in rev r b } in rev ys zs",
              start + "rev r (Cons x acc) } in rev ys zs");
}

TEST_CASE("what a normal form cannot express is refused at its place") {
  for (const Pass pass : {monadic, anf, specialized}) {
    CHECK_THROWS_WITH_AS(transformed(pass, "let ones = Cons 1 ones in ones"), doctest::Contains("t.lam:1:5:"), Refusal);
  }
  CHECK_THROWS_WITH_AS(transformed(deforested, "f (#new_words 1 0)"), doctest::Contains("t.lam:1:4:"), Refusal);
  CHECK_THROWS_WITH_AS(transformed(specialized_cps, "f (#try x)"), doctest::Contains("t.lam:1:4:"), Refusal);
}

TEST_CASE("a normal form that is too deep to be read back is refused") {
  std::string wide = "Wide";
  for (int i = 0; i < 26'000; ++i) {
    wide += " nodes";
  }
  CHECK_THROWS_WITH_AS(transformed(anf, wide), doctest::Contains("the result has more than"), Refusal);
}

} // namespace
} // namespace picalc::normal_forms
