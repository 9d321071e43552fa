#include "tests/support/same_term.hpp"
#include "tests/support/sandbox.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

void check_normal_form(const Words& options, const std::string& term, const std::string& normal_form) {
  INFO(spaced(options));
  const Ended ended = Sandbox().picalc(Words{"run", "--normalize", "-e", term} + options);
  CAPTURE(ended.output);
  CAPTURE(ended.errors);
  REQUIRE(ended.status == 0);
  CHECK(same_term(ended.output, normal_form));
}

TEST_CASE("without --normalize a function is opaque") {
  check_answer(Sandbox().picalc({"run", "-e", "\\x. x"}), "<function>");
}

TEST_CASE("--normalize reduces under binders, in every mode and encoding") {
  const std::string two_cubed = R"(let two f x = f (f x); three f x = f (f (f x)) in three two)";
  const std::string eight = R"(\f. \x. f (f (f (f (f (f (f (f x))))))))";
  for (const char* encoding : {"name", "value", "need"}) {
    for (const Words& mode : {Words{}, Words{"--sequential"}, Words{"--literal"}}) {
      check_normal_form(Words{"--encoding", encoding} + mode, two_cubed, eight);
    }
  }
}

TEST_CASE("--normalize captures no variable") { check_normal_form({}, R"(\y. (\x. \y. x y) y)", R"(\a. \b. a b)"); }

TEST_CASE("--normalize leaves data as it is") {
  check_answer(Sandbox().picalc({"run", "--normalize", "-e", "Cons (1 + 1) Nil"}), "Cons 2 Nil");
}

} // namespace
} // namespace picalc
