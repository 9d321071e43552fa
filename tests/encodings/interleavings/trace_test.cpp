#include "tests/encodings/interleavings/subject.hpp"
#include "tests/encodings/stages.hpp"

#include <doctest/doctest.h>

#include <set>

namespace picalc::interleavings {
namespace {

std::string transcript(std::string_view text) { return Subject(text).transcript(); }

std::string rules_of(std::string_view text) {
  std::vector<Step> steps;
  const Subject subject(text);
  const Trace end = subject.run({.arguments = {7}}, &steps);
  std::string rules;
  for (const Step& step : steps) {
    rules += step.rule + " ";
  }
  return rules + describe(subject.unit, end.ending);
}

/// The run goes through exactly these processes, up to structural congruence.
void check_run(const Subject& subject, const std::vector<std::string>& expected) {
  std::vector<Step> steps;
  const Trace end = subject.run({}, &steps);
  REQUIRE(steps.size() + 1 == expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const std::string term = without_marks(i < steps.size() ? steps[i].term : end.term);
    CAPTURE(term);
    CHECK(congruent(term, expected[i]));
  }
}

TEST_CASE("a trace names each rule and marks its redex") {
  CHECK(transcript("new f, k. (!f(n, j). j<n * n> | f<3, k> | k(x). ret<x>)") ==
        "serve: new f, k. («!f(n, j). j<n * n>» | «f<3, k>» | k(x). ret<x>)\n"
        "eval: new k. («k<3 * 3>» | k(x). ret<x>)\n"
        "comm: new k. («k<9>» | «k(x). ret<x>»)\n"
        "ret<9>\n"
        "answer: 9");
  CHECK(transcript("new k. (print<\"hi\", k> | k(). 0)") == "print: new k. («print<\"hi\", k>» | k(). 0)\n"
                                                            "hi\n"
                                                            "comm: new k. («k<>» | «k(). 0»)\n"
                                                            "0\n"
                                                            "quiet: nothing is left to do");
}

TEST_CASE("every form of process has a rule") {
  CHECK(rules_of("let x = arg 1 in if x > 1 then case Some x of { Some y -> at 0. spark y. ret<y> } else 0") ==
        "let if case at spark answer: 7");
  CHECK(rules_of("new a, b. (b<1> | a(). 0 + b(x). ret<x>)") == "choose answer: 1");
  CHECK(rules_of("fork l, r. (l<1> | r<2> | l(a). r(b). ret<a - b>)") == "fork comm comm eval answer: -1");
  CHECK(rules_of("try k. (raise Oops | k(a). ret<a>)") == "try raise comm answer: Oops");
  CHECK(rules_of("new x. (ret<~Some x> | !x(k). k<-1>)") == "demand serve comm answer: Some (-1)");
  CHECK(rules_of("raise 1") == "failure: t.pi:1:1: a value was raised, and nothing caught it");
}

TEST_CASE("a thunk that raised a value raises it at every later demand") {
  CHECK(rules_of("new x. (x(j). new g. (raise 4 | g(w). (j<w> | !x(i). i<w>))"
                 "| try k. (x<k> | k(a). try l. (x<l> | l(b). ret<a + b>)))") ==
        "try comm raise comm try serve raise comm eval answer: 8");
}

TEST_CASE("the redex of a failure is marked") {
  CHECK(transcript("new a. (a<1> | a(x, y). 0)") ==
        "new a. («a<1>» | «a(x, y). 0»)\nfailure: t.pi:1:9: this message has arity 1, but its receiver has arity 2");
  CHECK(transcript("let a = 1 in a<>") ==
        "let: «let a = 1 in a<>»\n«let a = 1 in a<>»\nfailure: t.pi:1:14: expected a channel, but found an integer");
}

TEST_CASE("an open process communicates on its free names, and may be stuck on them") {
  CHECK(transcript("a<b> | a(x). x<ret>") == "comm: «a<b>» | «a(x). x<ret>»\nb<ret>\n"
                                             "stuck\n  t.pi:1:14: this message waits on the free name `b`");
  CHECK(rules_of("a(x). 0") == "stuck\n  t.pi:1:1: this input waits on the free name `a`");
  CHECK(rules_of("a<b> | a(x). x<>") == "comm quiet: nothing is left to do");
  CHECK(rules_of("new a. a(). ret<1>") == "deadlock\n  t.pi:1:8: this input waits");
}

TEST_CASE("substitution captures no name") {
  check_run(Subject("a<y> | a(x). b(y). x<y>"), {"a<y> | a(x). b(z). x<z>", "b(z). y<z>"});
  check_run(Subject("(new x. a<x>) | a(y). x<y>"), {"new z. (a<z> | a(y). x<y>)", "new z. x<z>"});
}

TEST_CASE("the reductions of Maurer's Fig. 31, and of his Lemma 36") {
  check_run(Subject("x<y1, y2> | x(z1, z2). p<z2, z1>"), {"x(a, b). p<b, a> | x<y1, y2>", "p<y2, y1>"});
  check_run(Subject("new f. (f<y> | e<f> | !f(x). m<x>)"),
            {"new g. (g<y> | e<g> | !g(x). m<x>)", "new g. (m<y> | e<g> | !g(x). m<x>)"});
}

TEST_CASE("an application runs as Maurer's Figs. 32 and 37 say") {
  const std::string term = R"((\x. x) (\y. y))";
  const std::string identity = "!f(x, k). x<k>";
  const std::string answer = "new f. (ret<f> | " + identity + ")";
  const auto by = [&](const std::string& server) {
    return std::vector<std::string>{
        "new h. (new f. (h<f> | " + identity + ") | h(v). new x. (v<x, ret> | " + server + "))",
        "new f, x. (" + identity + " | f<x, ret> | " + server + ")", "new x. (x<ret> | " + server + ")"};
  };
  std::vector<std::string> name = by("!x(k). new g. (k<g> | !g(y, j). y<j>)");
  name.push_back(answer);
  check_run(Subject(term, Strategy::Name), name);

  std::vector<std::string> need = by("x(k). new i. (new g. (i<g> | !g(y, j). y<j>) | i(w). (k<w> | !x(j). j<w>))");
  need.push_back("new i, f, x. (i<f> | " + identity + " | i(w). (ret<w> | !x(j). j<w>))");
  need.push_back(answer);
  check_run(Subject(term, Strategy::Need), need);

  const std::string call = "i(w). new x. (v<x, ret> | !x(k). k<w>)";
  const std::string argument = "new i. (new g. (i<g> | !g(y, k). y<k>) | " + call + ")";
  check_run(Subject(term, Strategy::Value),
            {"new h. (new f. (h<f> | " + identity + ") | h(v). " + argument + ")",
             "new v. (!v(x, k). x<k> | " + argument + ")",
             "new v, x, f. (!v(y, k). y<k> | v<x, ret> | !x(k). k<f> | " + identity + ")",
             "new x, f. (x<ret> | !x(k). k<f> | " + identity + ")", answer});
}

TEST_CASE("a trace of a literal encoding has the known number of communications") {
  const std::vector<std::pair<const char*, std::array<std::uint64_t, 3>>> table{
      {R"(\x. x)", {0, 0, 0}},
      {R"((\x. x) (\y. y))", {3, 4, 4}},
      {R"((\x. x x) ((\y. y) (\z. z)))", {13, 13, 13}},
      {R"((\f. f (f (f (\z. z)))) ((\g. \x. g (g x)) (\y. y)))", {44, 51, 51}}};
  for (const auto& [term, counts] : table) {
    for (std::size_t i = 0; i < counts.size(); ++i) {
      const Trace end = Subject(term, encodings::all_strategies[i]).run();
      CHECK(end.ending.text == "<function>");
      CHECK(end.communications == counts[i]);
      CHECK(end.steps == counts[i]);
    }
  }
  const char* discards = R"((\x. \y. y) ((\x. x x) (\x. x x)))";
  CHECK(Subject(discards, Strategy::Name).run().communications == 2);
  CHECK(Subject(discards, Strategy::Need).run().communications == 2);
  CHECK(Subject(discards, Strategy::Value).run({.max_steps = 100}).ending.kind == Ending::Kind::OutOfSteps);
}

TEST_CASE("the seed picks among the communications") {
  const Subject race("new a. (a<1> | a<2> | a<3> | a(x). ret<x>)");
  std::set<std::string> answers;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    answers.insert(race.run({seed}).ending.text);
    CHECK(race.transcript({seed}) == race.transcript({seed}));
  }
  CHECK(answers == std::set<std::string>{"1", "2", "3"});
}

TEST_CASE("a run ends at the limits on steps and size") {
  const Subject once("new a. (a<> | a(). ret<1>)");
  CHECK(once.run({.max_steps = 0}).ending.kind == Ending::Kind::OutOfSteps);
  CHECK(once.run({.max_steps = 1}).ending.kind == Ending::Kind::Answer);
  const Subject doubling("new f. (f<0> | !f(x). f<Wide x x x x x x x x x x x x x x x x x x x x>)");
  CHECK(doubling.run().ending.kind == Ending::Kind::TooLarge);
  CHECK(doubling.explored().search == Report::Search::TooLarge);
  const Subject texts("new f. (f<\"" + std::string(300'000, 'a') + "\"> | !f(x). f<Wide x x x x x x x x x x>)");
  CHECK(texts.explored().states == 2);
}

} // namespace
} // namespace picalc::interleavings
