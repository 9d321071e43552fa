#include "picalc/pi/reducer.hpp"
#include "tests/encodings/interleavings/subject.hpp"
#include "tests/support/random_process.hpp"
#include "tests/support/random_source.hpp"
#include "tests/support/seeds.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <fstream>

namespace picalc::interleavings {
namespace {

std::string sample_source(const std::string& file) {
  std::string text;
  std::getline(std::ifstream(PICALC_SOURCE_DIR "/samples/" + file), text, '\0');
  return text;
}

std::string findings(std::string_view text, const ExploreOptions& options = {}) {
  const Subject subject(text);
  return describe(subject.unit, subject.explored(options));
}

TEST_CASE("states are the same up to structural congruence") {
  CHECK(congruent("new a. p<a>", "new b. p<b>"));
  CHECK(congruent("p<> | (q<> | r<> | 0)", "(r<> | p<>) | q<>"));
  CHECK(congruent("new a, b. (p<a, b> | q<>)", "q<> | new b. new c. new a. p<a, b>"));
  CHECK(congruent("p(x). (q<x> | new a. r<a>)", "p(y). new b, c. (r<b> | 0 | q<y>)"));
  CHECK(congruent("p(). q<> + r(). 0", "r(). 0 + p(). q<>"));
  CHECK(congruent("p<> | new a, b. (!a(). b<> | !b(). a<>) | new c. c<p>", "p<>"));
  CHECK(congruent("new a, b, c. (p<a, b> | p<b, c> | p<c, a>)", "new a, b, c. (p<a, b> | p<c, a> | p<b, c>)"));
  CHECK(congruent("new a, b. (p(). (a<> | b<>) | q<a>)", "new a, b. (p(). (a<> | b<>) | q<b>)"));
}

TEST_CASE("states that are not congruent are told apart") {
  CHECK_FALSE(congruent("p<>", "q<>"));
  CHECK_FALSE(congruent("p<> | p<>", "p<>"));
  CHECK_FALSE(congruent("p(x, y). x<>", "p(x, y). y<>"));
  CHECK_FALSE(congruent("new a. (p<a> | p<a>)", "new a, b. (p<a> | p<b>)"));
  CHECK_FALSE(congruent("new a. !p(). q<a>", "!p(). new a. q<a>"));
  CHECK_FALSE(congruent("p(). new a. !p(). q<a>", "p(). !p(). new a. q<a>"));
  CHECK_FALSE(congruent("p(). q(). 0", "q(). p(). 0"));
  CHECK_FALSE(congruent("p(). 0", "!p(). 0"));
  CHECK_FALSE(congruent("p<1 + 2>", "p<1 - 2>"));
  CHECK_FALSE(congruent("new a, b, c, d. (p<a, b> | p<b, a> | p<c, d> | p<d, c>)",
                        "new a, b, c, d. (p<a, b> | p<b, c> | p<c, d> | p<d, a>)"));
}

TEST_CASE("five philosophers can deadlock") {
  const Report report = Subject(sample_source("philosophers.pi")).explored();
  CHECK(report.search == Report::Search::Complete);
  REQUIRE(report.endings.size() == 2);
  CHECK(report.endings.front().ending.text == "5");
  REQUIRE(report.deadlock);
  CHECK(report.deadlock->end.ending.kind == Ending::Kind::Deadlock);
  CHECK(report.deadlock->steps.size() == 5);
  CHECK(congruent(report.deadlock->end.term,
                  "new a, b, c, d, e, z. (b(). (a<> | b<> | z<>) | c(). (b<> | c<> | z<>) | d(). (c<> | d<> | z<>) |"
                  "e(). (d<> | e<> | z<>) | a(). (e<> | a<> | z<>) | z(). z(). z(). z(). z(). ret<5>)"));
}

TEST_CASE("philosophers who take their forks in order cannot") {
  const Report report = Subject(sample_source("philosophers_ordered.pi")).explored();
  CHECK(report.search == Report::Search::Complete);
  CHECK_FALSE(report.deadlock);
  REQUIRE(report.endings.size() == 1);
  CHECK(report.endings.front().ending.text == "5");
}

TEST_CASE("the report lists every ending") {
  CHECK(findings("new a. (a<1> | a<2> | a(x). ret<x> | fail \"no\")") ==
        "answer: 1\nanswer: 2\nfailure: t.pi:1:38: no\n"
        "3 states, 7 transitions; no deadlock; the search was complete\n");
  CHECK(findings("new k. (print<1, k> | print<2, k>)") ==
        "quiet: nothing is left to do\n  after printing \"1\\n2\\n\"\n  after printing \"2\\n1\\n\"\n"
        "4 states, 4 transitions; no deadlock; the search was complete\n");
  CHECK(findings("x<ret>") == "stuck\n  t.pi:1:1: this message waits on the free name `x`\n"
                              "1 state, 0 transitions; stuck after 0 steps; the search was complete\n");
}

TEST_CASE("the path to a deadlock is a shortest, and needs no `ret`") {
  const Report report =
      Subject("new a, b. (a<> | a(). let x = 1 in let y = 2 in b(). 0 + a(). (a<> | a(). b(). 0))").explored();
  REQUIRE(report.deadlock);
  CHECK(report.deadlock->steps.size() == 2);
  const Report mixed = Subject("new a, b. (a<> | (a(). (a<> | a(). 0) + a(). (a<> | a(). 0 | b(). 0)))").explored();
  CHECK(mixed.endings.size() == 2);
  CHECK(mixed.deadlock);
}

TEST_CASE("a loop closes although it makes names, leaves garbage and prints") {
  const Report report =
      Subject("new l. (l<> | !l(). new k, a, b, c. (print<1, k> | k(). l<> | a<> | !b(). 0 | c(). 0))").explored();
  CHECK(report.search == Report::Search::Complete);
  CHECK(report.states == 4);
  CHECK(report.endings.empty());
  const Report stops = Subject("new l, s. (l<> | s<> | s(). ret<0> | !l(). print<1, l>)").explored();
  REQUIRE(stops.endings.size() == 1);
  CHECK(stops.endings.front().has_more_outputs);
}

TEST_CASE("a search says where it stopped") {
  const char* counter = "new f. (f<0> | !f(n). f<n + 1>)";
  CHECK(findings(counter, {10}) == "10 states, 9 transitions; no deadlock so far; "
                                   "the search was incomplete: it reached the bound on states\n");
  CHECK(Subject(counter).explored({0}).search == Report::Search::ReachedBound);
  CHECK(Subject(counter).explored({.effort = 10'000}).search == Report::Search::OutOfEffort);
  CHECK(Subject("new a. (a<> | a(). ret<1>)").explored({2}).search == Report::Search::Complete);
}

TEST_CASE("the state graph keeps a user's text as text") {
  const Subject subject(R"(new a. (a<> | a(). ret<"\"]; \\N &lt; \x01">))");
  CHECK(dot(subject.unit, *subject.process, {}) == R"(digraph states {
  label="the search was complete\l";
  node [shape=box, fontname=monospace];
  edge [fontname=monospace];
  s0 [label="new a. (a<> | a(). ret<\"\\\"]; \\\\N &amp;lt; \\x01\">)\l", penwidth=2];
  s1 [label="ret<\"\\\"]; \\\\N &amp;lt; \\x01\">\l"];
  e0 [label="answer: \"]; \\N &amp;lt; \\x01\l", peripheries=2, color=darkgreen];
  s0 -> s1 [label="comm a\l"];
  s1 -> e0 [label="ret\l"];
}
)");
  CHECK(dot(subject.unit, *subject.process, {1}).find("style=dashed") != std::string::npos);
}

/// A few messages and inputs that race on three channels.
std::string racing_process(RandomSource& random, std::size_t depth, const std::string& variable) {
  const std::string shape =
      depth == 0
          ? random.pick({"{c}<{v}>", "{c}<{v}>", "{c}<{v} * 2>", "ret<{v}>", "ret<6 / {v}>", "0"})
          : random.pick({"{c}(x). {p}", "{c}(x). {p}", "({c}(x). ({p}) + {c}(x). ({p}))", "({c}<{v}> | {c}(x). {p})",
                         "{c}(x). if x < {v} then {p} else {p}", "!{c}(x). ret<Pair x {v}>",
                         "{c}(x). new c. (c<{v}> | {p} | {p})", "{c}(x). try k. (raise {v} | k(x). {p})"});
  return fill_holes(shape, [&](std::string_view hole) {
    if (hole == "p") {
      return racing_process(random, depth - 1, "x");
    }
    return hole == "c" ? random.pick({"a", "b", "c"}) : random.pick({"0", "1", variable.c_str(), variable.c_str()});
  });
}

bool matches(const Report::Reachable& reachable, const Outcome& outcome) {
  const Ending& ending = reachable.ending;
  if (outcome.kind == Outcome::Kind::Answer) {
    return ending.kind == Ending::Kind::Answer && std::ranges::any_of(reachable.outputs, [&](const std::string& lines) {
             return lines + ending.text + "\n" == outcome.output;
           });
  }
  if (outcome.kind == Outcome::Kind::Failure) {
    return ending.kind == Ending::Kind::Failure && ending.text == outcome.message;
  }
  return ending.kind == Ending::Kind::Deadlock ||
         (ending.kind == Ending::Kind::Quiet && outcome.kind == Outcome::Kind::Quiet);
}

void check_includes_the_reducer(const Subject& subject, const Report& report) {
  for (std::uint64_t schedule = 0; schedule < 8; ++schedule) {
    const Outcome outcome = pi::reduce(subject.unit, *subject.process, {}, 1'000'000, schedule);
    CHECK(std::ranges::any_of(report.endings, [&](const auto& reachable) { return matches(reachable, outcome); }));
  }
}

TEST_CASE("every outcome of the reducer is explored, where processes race") {
  std::size_t with_several_endings = 0;
  const std::vector<std::uint64_t> seeds = chosen_seeds(60);
  for (const std::uint64_t seed : seeds) {
    RandomSource random(seed);
    std::string text = "new a, b, c. (a<1> | a<2> | b<3> | c<4>";
    for (std::size_t i = 0; i < 3; ++i) {
      text += " | " + racing_process(random, 1 + random.below(2), "5");
    }
    CAPTURE(text);
    const Subject subject(text + ")");
    const Report report = subject.explored();
    REQUIRE(report.search == Report::Search::Complete);
    check_includes_the_reducer(subject, report);
    with_several_endings += report.endings.size() > 1 ? 1 : 0;
  }
  CHECK(with_several_endings >= seeds.size() / 2);
}

TEST_CASE("a confluent process has the reducer's outcome and no other, and its steps read back") {
  for (const std::uint64_t seed : chosen_seeds(20)) {
    CAPTURE(seed);
    const Subject subject(random_confluent_process(seed));
    const Outcome outcome = pi::reduce(subject.unit, *subject.process, {}, 1'000'000, seed);
    std::vector<Step> steps;
    const Trace end = subject.run({seed, 100'000}, &steps);
    std::string printed;
    for (const Step& step : steps) {
      printed += step.printed;
    }
    CHECK(matches({end.ending, {printed}}, outcome));
    CHECK_NOTHROW(Subject(without_marks(steps.empty() ? end.term : steps[steps.size() / 2].term)));
    const Report report = subject.explored({.effort = 500'000});
    CHECK((report.search != Report::Search::Complete || !report.endings.empty()));
    for (const Report::Reachable& reachable : report.endings) {
      CHECK(matches(reachable, outcome));
    }
  }
}

} // namespace
} // namespace picalc::interleavings
