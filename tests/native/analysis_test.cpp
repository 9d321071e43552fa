// Each process looks as if one of its names could do without a queue, and goes wrong if the analysis believes it.

#include "tests/support/compiled/oracle.hpp"

namespace picalc {
namespace {

/// The output without its last newline, or else `deadlock` or `failure`.
std::string ending_of(const Outcome& outcome) {
  switch (outcome.kind) {
  case Outcome::Kind::Deadlock:
    return "deadlock";
  case Outcome::Kind::Failure:
    return "failure";
  case Outcome::Kind::OutOfFuel:
    return "out of fuel";
  default:
    return outcome.output.substr(0, outcome.output.find_last_of('\n'));
  }
}

/// The reducer first confirms that the ending does not depend on the schedule.
void ends_in(const std::string& ending, const std::string& process) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(process);
    REQUIRE(ending_of(oracle::reduce(process, seed)) == ending);
  }
  oracle::check_process(process, oracle::reduce(process));
}

TEST_CASE("a continuation that gets two messages fires once") {
  ends_in("1", "new k, done. (k(x). print<x, done> | k<1> | k<1>)");
  ends_in("1", "new k, f, done. (k(x). print<x, done> | !f(j). (j<1> | j<1>) | f<k>)");
  ends_in("1", "new k, f, done. (k(x). print<x, done> | !f(j). j<1> | f<k> | f<k>)");
  ends_in("1", "new k, f, done. (k(x). print<x, done> | !f(i, j). (i<1> | j<1>) | f<k, k>)");
  ends_in("1", "new k, done. (k(x). print<x, done> | let j = k in (j<1> | k<1>))");
}

TEST_CASE("a continuation that gets no message does not fire") {
  ends_in("deadlock", "new k. k(x). ret<x>");
  ends_in("deadlock", "new k, f. (!f(n, j). if n == 0 then 0 else j<n> | f<arg 1, k> | k(x). ret<x>)");
  ends_in("2", "new k, f. (!f(dropped, j). j<2> | k(x). ret<1> | f<k, ret>)");
  ends_in("5", "new outer, f. (outer(x). ret<x + 1> | !f(j). new k. (k(y). j<0> | j<4>) | f<outer>)");
}

TEST_CASE("a continuation under a replication may be used any number of times") {
  ends_in("1", "new k, f, done. (k(x). print<x, done> | !f(). k<1> | f<> | f<> | f<>)");
  ends_in("deadlock", "new k, f. (k(x). ret<x> | !f(). k<1>)");
  ends_in("7", "new k, f, sum. (!f(). k(x). sum<x> | f<> | f<> | k<3> | k<4> | sum(a). sum(b). ret<a + b>)");
}

TEST_CASE("a continuation may outlive the call that it was made for") {
  ends_in("12", R"(new f, kept, k. (
      !f(j, back). (kept<j> | back<>)
    | k(x). ret<x * 2>
    | new back. (f<k, back> | back(). kept(j). j<6>)))");
  ends_in("8", R"(new make, k, got. (
      !make(j, r). new later. (!later(x). j<x + 1> | r<later>)
    | k(x). ret<x>
    | make<k, got>
    | got(g). g<7>))");
}

TEST_CASE("continuations need not fire in the order of a stack") {
  ends_in("Pair 1 2", R"(new swap, outer, first. (
      !swap(a, b). (a<1> | first(x). b<x, 2>)
    | outer(x). first<x>
    | new inner. (inner(x, y). ret<Pair x y> | swap<outer, inner>)))");
  ends_in("3", "new l, r. (r<1> | l(a). r(b). ret<a + b> | new c. (c<2> | c(x). l<x>))");
  ends_in("3", "new l, r, c. (c(x). l<x> | (c<2> | r<1>) | l(a). r(b). ret<a + b>)");
}

TEST_CASE("a continuation may travel in data") {
  ends_in("4", "new k. (k(x). ret<x> | case Box k of { Box j -> j<4> })");
  ends_in("1", "new k, done. (k(x). print<x, done> | case Pair k k of { Pair i j -> (i<1> | j<1>) })");
  ends_in("4",
          "new k, c. (k(x). ret<x> | c<Some (Box k)> | c(d). case d of { Some b -> case b of { Box j -> j<4> } })");
  ends_in("Box <channel>", "new k. (k(x). 0 | ret<Box k>)");
}

TEST_CASE("names keep their identity") {
  ends_in("Pair True False",
          "new k, j, f. (k(x). ret<x> | j(x). 0 | !f(a, b, c). a<Pair (a == b) (a == c)> | f<k, k, j>)");
  ends_in("False", R"(new make, a, b. (
      !make(r). new f. (!f(j). j<1> | r<f>)
    | make<a> | make<b>
    | a(f). b(g). ret<(f == g)>))");
  ends_in("False", "new s, t. (!s(j). j<1> | !t(j). j<1> | ret<(s == t)>)");
  ends_in("True", "new f. (!f(j). j<(j == ret)> | f<ret>)");
  ends_in("True", R"(new t, k. (
      t(j). new g. (g<1> | g(w). (j<w> | !t(i). i<w>))
    | let before = Box t in (t<k> | k(x). ret<(before == Box t)>)))");
}

TEST_CASE("a name may be received on after being received") {
  ends_in("5", "new c, f. (!f(d). d(x). ret<x> | f<c> | c<5>)");
  ends_in("5", "new k, f. (k(x). ret<x> | !f(j). (j(y). j<y> | j<5>) | f<k>)");
  ends_in("5", "new c. case Box c of { Box d -> (d(x). ret<x> | c<5>) }");
  ends_in("5", "new c. let d = c in (d(x). ret<x> | c<5>)");
  ends_in("5", "new c, a, b. (a<c> | a(d). b<d> | b(e). !e(j). j<5> | c<ret>)");
  ends_in("deadlock", "new f. (!f(j). j(x). ret<x> | f<ret>)");
}

TEST_CASE("a server may have a rival") {
  // Each process goes on until the rival has had a message.
  ends_in("1", "new f. (!f(). f<> | f(). ret<1> | f<>)");
  ends_in("1", "new f. (!f(). f<> | !f(). ret<1> | f<>)");
  ends_in("1", "new f, c. (!f(). f<> | c<f> | c(g). g(). ret<1> | f<>)");
  ends_in("1", "new f, c. (!f(). f<> | c(). 0 + f(). ret<1> | f<>)");
  ends_in("1", "new f. (!f(n). if n == 0 then (f<1> | f(m). ret<1>) else f<1> | f<0>)");
}

TEST_CASE("a server may start late, or never") {
  ends_in("early\nlate", R"(new f, go, done. (f<> | print<"early", go> | go(). !f(). print<"late", done>))");
  ends_in("9", "new f, c. (f<ret> | c<9> | c(x). !f(j). j<x>)");
  ends_in("deadlock", "new f, go. (f<ret> | go(). !f(j). j<1>)");
  ends_in("deadlock", "new f. (f<ret> | if arg 1 == 0 then 0 else !f(j). j<1>)");
  ends_in("2", "new f. (f<ret> | if arg 1 /= 0 then !f(j). j<1> else !f(j). j<2>)");
  ends_in("6", "new f, start. (!start(x). !f(j). j<x * 2> | f<ret> | start<3>)");
}

TEST_CASE("a thunk is evaluated once, however many wait") {
  ends_in("evaluated\n14", R"(new t, a, b. (
      t(j). new g. (new said. (print<"evaluated", said> | said(). g<7>) | g(w). (j<w> | !t(i). i<w>))
    | t<a> | t<b>
    | a(x). b(y). ret<x + y>))");
  ends_in("14", R"(new t, a, b, c. (
      t(j). new g. (c(x). g<x> | g(w). (j<w> | !t(i). i<w>))
    | t<a> | t<b> | c<7>
    | a(x). b(y). ret<x + y>))");
}

/// Demands t, and then demands it again.
std::string demanded_twice(const std::string& definition) {
  return "new t, a, b, other. (" + definition + " | t<a> | a(x). (t<b> | b(y). ret<Pair x y>))";
}

TEST_CASE("what is nearly a thunk is not one") {
  ends_in("Pair 1 1", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | !t(i). i<w>))"));
  ends_in("Pair 1 2", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | !t(i). i<w + 1>))"));
  ends_in("Pair 2 1", demanded_twice("t(j). new g. (g<1> | g(w). (j<2> | !t(i). i<w>))"));
  ends_in("Pair 1 1", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | t(i). i<w>))"));
  ends_in("Pair 1 1", demanded_twice("t(j). new g. (g<1> | g<1> | g(w). (j<w> | !t(i). i<w>))"));
  ends_in("Pair 1 <channel>", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | !t(w). w<w>))"));
  ends_in("deadlock", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | !t(i). j<w>))"));
  ends_in("deadlock", demanded_twice("t(j). new g. (g<1> | g(w). (j<w> | !other(i). i<w>))"));
  ends_in("deadlock", demanded_twice("t(j). new g. (g<1> | g(w). (other<w> | !t(i). i<w>))"));
  ends_in("deadlock", demanded_twice("t(j). new g. (j<1> | g(w). (j<w> | !t(i). i<w>))"));
  ends_in("deadlock", demanded_twice("t(j). new g. (0 | g(w). (j<w> | !t(i). i<w>))"));
}

TEST_CASE("a thunk may have a rival, or a body with effects") {
  ends_in("1", R"(new t, k. (
      t(j). new g. (g<0> | g(w). (j<w> | !t(i). i<w>))
    | !k(x). t<k>
    | t<k>
    | t(j). ret<1>))");
  ends_in("3", R"(new t, k, side. (
      t(j). new g. ((side<2> | g<1>) | g(w). (j<w> | !t(i). i<w>))
    | t<k>
    | k(x). side(y). ret<x + y>))");
  ends_in("2", R"(new t, a, b. (
      t(j). new g. ((t<b> | g<1>) | g(w). (j<w> | !t(i). i<w>))
    | t<a>
    | a(x). b(y). ret<x + y>))");
}

TEST_CASE("a message of the wrong length fails, whatever it meets") {
  ends_in("failure", "new k. (k(x). ret<x> | k<1, 2>)");
  ends_in("failure", "new k, f. (k(x). ret<x> | !f(j). j<> | f<k>)");
  ends_in("failure", "new f. (!f(x, j). j<x> | f<ret>)");
  ends_in("failure", "new f, c. (!f(x, j). j<x> | c<f> | c(g). g<1, 2, ret>)");
  ends_in("failure", "new t. (!t(j). j<1> | t<ret, ret>)");
  ends_in("failure", "new t. (t(j). new g. (g<1> | g(w). (j<w> | !t(i). i<w>)) | t<>)");
  ends_in("failure", "new t. (t(j). new g. (g<1, 2> | g(w). (j<w> | !t(i). i<w>)) | t<ret>)");
  ends_in("failure", "new a, b. (a<1> | a(). ret<0> + b(). ret<1>)");
  ends_in("failure", "ret<1, 2>");
  ends_in("failure", "new f. (!f(p). p<1> | f<print>)");
}

TEST_CASE("a message of the wrong length is harmless until it is received") {
  ends_in("1", "new f. (!f(x, j). j<x> | if arg 1 == 0 then f<1, ret> else f<ret>)");
  ends_in("1", "new c. (c<> | c<1, 2> | ret<1>)");
}

TEST_CASE("only a name can be sent on or received on") {
  ends_in("failure", "new f. (!f(j). j<1> | f<5>)");
  ends_in("failure", "new f. (!f(j). j(x). ret<x> | f<Nil>)");
  ends_in("failure", "new t. (!t(j). j<1> | t<\"text\">)");
  ends_in("failure", "new t. (t(j). new g. (g<1> | g(w). (j<w> | !t(i). i<w>)) | t<Box 1>)");
}

TEST_CASE("a message may have more arguments than there are registers") {
  const std::string input = "f(a, b, c, d, e, g, h, i, l, m, n, j). j<Row a b c d e g h i l m n>";
  const std::string message = "<1, 2, 3, 4, 5, 6, 7, 8, Box 9, 10, 11, ret>";
  const std::string row = "Row 1 2 3 4 5 6 7 8 (Box 9) 10 11";
  ends_in(row, "new f. (!" + input + " | f" + message + ")");
  ends_in(row, "new f. (" + input + " | f" + message + ")");
  ends_in(row, "new f, q. (!" + input + " | q<f> | q(unknown). unknown" + message + ")");
  ends_in(row, "new f, q. (f" + message + " | q(). 0 + " + input + ")");
  ends_in("failure", "new f, q. (!" + input + " | q<f> | q(unknown). unknown<1, 2, 3, 4, 5, 6, 7, 8, 9, ret>)");
}

TEST_CASE("arguments beyond the registers survive rotation and collection") {
  ends_in("Row (Box 9) (Box 8) (Box 7) (Box 6) (Box 5) (Box 4) (Box 3) (Box 2) (Box 1)", R"(new f. (
      !f(n, a, b, c, d, e, g, h, i, j).
        if n == 0 then ret<Row a b c d e g h i j> else f<n - 1, b, c, d, e, g, h, i, j, Box n>
    | f<2000, 0, 0, 0, 0, 0, 0, 0, 0, 0>))");
}

} // namespace
} // namespace picalc
