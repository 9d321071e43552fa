#include "tests/picalc/programs.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/random_source.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

/// `LINE:COLUMN: message`
std::string headline(const std::string& diagnostic) {
  std::string line = first_line(diagnostic);
  constexpr std::string_view label = "error: ";
  return line == "accepted" ? line : line.erase(line.find(label), label.size()).substr(line.find(':') + 1);
}

void check_lambda(std::initializer_list<Example> examples) {
  for (const Example& example : examples) {
    CAPTURE(example.program);
    CHECK(headline(lambda_refusal(example.program)) == example.expected);
  }
}

void check_process(std::initializer_list<Example> examples) {
  for (const Example& example : examples) {
    CAPTURE(example.program);
    CHECK(headline(process_refusal(example.program)) == example.expected);
  }
}

TEST_CASE("a diagnostic has a place, advice, the line and a caret") {
  CHECK(lambda_refusal("let total = 1\nin totl + 1\n") ==
        "t.lam:2:4: error: `totl` is not defined; did you mean `total`?\n"
        "  in totl + 1\n"
        "     ^");
  CHECK(process_refusal("new a. (a<1>\n\n") ==
        "t.pi:1:13: error: expected `)` to go with the `(` at 1:8, but found the end of the program\n"
        "  new a. (a<1>\n"
        "              ^");
}

TEST_CASE("mistakes in tokens") {
  check_lambda({
      {"", "1:1: expected a term, but found the end of the program"},
      {"-- only a comment\n", "1:1: expected a term, but found the end of the program"},
      {"1 != 2", "1:3: there is no operator `!=`; write `/=`"},
      {"1 ≤ 2", "1:3: unexpected character `≤` (U+2264); write `<=`"},
      {"1 − 2", "1:3: unexpected character `−` (U+2212); write a minus sign as `-`, and start a comment with `--`"},
      {"# note", "1:1: unexpected character `#`; a comment starts with `--`"},
      {"[1]", "1:1: unexpected character `[`; write a list with constructors, as in `Cons 1 Nil`"},
      {"1 \x07", "1:3: unexpected character U+0007; remove it, or move it into a comment"},
      {"0x10", "1:1: a number has decimal digits only, and a name cannot start with a digit"},
      {"1.5", "1:1: numbers are integers; remove the fraction"},
      {"9223372036854775808",
       "1:1: this integer does not fit in 64 bits; write one from -9223372036854775808 to 9223372036854775807"},
      {"error \"a\nb\"", "1:7: this string does not end on its line; close it with `\"`, and write a newline as `\\n`"},
      {R"(error "\q")", R"(1:8: unknown escape; write one of `\n`, `\t`, `\r`, `\"` and `\\`, or a byte as in `\x1b`)"},
  });
}

TEST_CASE("mistakes in the grammar of λ-programs") {
  check_lambda({
      {"f x = x", "1:5: unexpected `=`; a program is one term, so write definitions as `let f x = … in …`"},
      {"1 )", "1:3: expected an operator or the end of the program, but found `)`"},
      {"\\x -> x", "1:4: expected `.` or a parameter, but found `->`"},
      {"\\. 1", "1:2: expected a parameter after `\\`, but found `.`"},
      {"let in 1", "1:5: expected a name to define, but found `in`"},
      {"let a = 1\n    b = 2 in a",
       "2:7: unexpected `=`; put `;` between the bindings of a `let`, or compare with `==`"},
      {"let a = 1", "1:10: expected `in` to go with the `let` at 1:1, but found the end of the program"},
      {"if 1 = 2 then 3 else 4", "1:6: unexpected `=`; compare with `==`"},
      {"if True then 3", "1:15: expected `else` to go with the `if` at 1:1, but found the end of the program"},
      {"\\if. if True then 1 else 2",
       "1:14: unexpected `then`: `if` is bound as a variable here; rename that variable"},
      {"case 1 of 1 -> 2", "1:11: expected `{` before the arms of the `case`, but found `1`"},
      {"case 1 of { 1 -> 2\n 3 -> 4 }", "2:4: unexpected `->`; put `;` between the arms of a `case`"},
      {"case 1 of { Some (Some x) -> x }",
       "1:18: patterns do not nest; name this field, and match it with another `case`"},
      {"case 1 of { some x -> x }", "1:13: only a constructor has fields, and `some` is not capitalised; rename it"},
      {"error 1", "1:7: expected a message in double quotes after `error`, but found `1`"},
  });
}

TEST_CASE("mistakes in the scope of λ-programs") {
  check_lambda({
      {"\\x. y", "1:5: `y` is not defined; bind it with `let` or `\\`"},
      {"true", "1:1: `true` is not defined; did you mean `True`?"},
      {"sqe 1 2", "1:1: `sqe` is not defined; did you mean `seq`?"},
      {"(\\count. count) cuont", "1:17: `cuont` is not defined; bind it with `let` or `\\`"},
      {"\\_. _", "1:5: `_` stands for a value that is not used; give the value a name to use it"},
      {"let a = 1; a = 2 in a", "1:12: `a` is bound twice, here and at 1:5; rename one of them"},
      {"case 1 of { Pair a a -> a }", "1:20: `a` is bound twice, here and at 1:18; rename one of them"},
      {"case Cons 1 Nil of { Cons x -> x }",
       "1:22: `Cons` has 1 field here but 2 fields at 1:6; give it the same number everywhere"},
      {"True 1", "1:1: `True` has no fields; remove what follows it"},
  });
}

TEST_CASE("call-by-value refuses a recursive binding that is not a function") {
  CHECK_THROWS_WITH_AS(
      static_cast<void>(LambdaProgram("let f x = xs; xs = Cons f Nil in 1").evaluate(Strategy::Value)),
      "t.lam:1:15: error: `xs` is defined in terms of itself, which call-by-value allows only for a function; give it "
      "a parameter, or use `--encoding need`\n"
      "  let f x = xs; xs = Cons f Nil in 1\n"
      "                ^",
      Refusal);
}

TEST_CASE("mistakes in processes") {
  check_process({
      {"", "1:1: expected a process, but found the end of the program"},
      {"ret<1> ret<2>", "1:8: expected `|` or the end of the program, but found `ret`"},
      {"ret 1", "1:5: expected `<` to send on `ret` or `(` to receive on it, but found `1`"},
      {"new a. a<1>. 0", "1:12: nothing follows an output, since sending does not wait; write `(a<x> | P)`"},
      {"new a. a(1). 0", "1:10: expected a name for what is received (to send, write `a<x>`), but found `1`"},
      {"new a. a(x)",
       "1:12: expected `.` and a process after the input, as in `a(x). 0`, but found the end of the program"},
      {"new a. a(x, x). 0", "1:13: `x` is bound twice, here and at 1:10; rename one of them"},
      {"new a b. 0", "1:7: expected `.` or `,` after the new channel, but found `b`"},
      {"!ret<1>", "1:5: expected `(` before the parameters, since only an input can be replicated, but found `<`"},
      {"new a. (a(). 0 + a<>)",
       "1:18: `+` chooses between inputs such as `a(x). P`, without `!`; use `|` to run both sides"},
      {"ret<1 < 2>", "1:7: `<` inside a message needs parentheses, as in `k<(a < b)>`"},
      {"ret<1 > 2>", "1:7: `>` inside a message needs parentheses, as in `k<(a > b)>`"},
      {"ret<Some arg 1>", "1:10: `arg` needs parentheses here, as in `(arg 1)`"},
      {"ret<~Some 1>", "1:11: a field of a lazy constructor is the channel that serves its value; write a name here"},
      {"if True then 0 | 0 else 0",
       "1:16: expected `else`, but found `|`; put a branch of several processes in parentheses"},
      {"fail 1", "1:6: expected a message in double quotes after `fail`, but found `1`"},
      {"new a. a<> | a(). 0",
       "1:14: `a` is not defined; create it with `new`, whose scope ends at the first `|` outside parentheses"},
      {"pritn<1, ret>", "1:1: `pritn` is not defined; did you mean `print`?"},
      {"fork l, r. (l<1> | r<2> | r(a). l(b). 0)",
       "1:27: expected `l` in `fork l, r. (M | N | l(a). r(b). P)`, but found `r`"},
      {"fork l, r. (l<1> | l<2> | l(a). r(b). 0)",
       "1:20: `l` belongs to one branch of a `fork`, and only that branch may mention it; use `new` for a channel that "
       "is shared"},
  });
}

/// As an unfinished edit leaves it: with a piece cut out, and perhaps pasted elsewhere.
std::string half_edited(std::string text, RandomSource& random) {
  const std::size_t start = random.below(text.size());
  const std::string piece = text.substr(start, 1 + random.below(8));
  text.erase(start, piece.size());
  return random.one_in(2) ? text : text.insert(random.below(text.size() + 1), piece);
}

TEST_CASE("a half-edited program is accepted or gets a diagnostic") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    RandomSource random(seed);
    for (const std::string& diagnostic : {lambda_refusal(half_edited(random_lambda_program(seed), random)),
                                          process_refusal(half_edited(random_confluent_process(seed), random))}) {
      CHECK((diagnostic == "accepted" || diagnostic.ends_with("^")));
    }
  }
}

} // namespace
} // namespace picalc
