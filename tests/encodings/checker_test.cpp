#include "encodings/builder.hpp"
#include "picalc/cps/checker.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

namespace picalc::encodings {
namespace {

using cps::Purpose;

struct Terms {
  Unit unit{Source("test.lam", "")};
  Builder build{unit};
  Name g = build.fresh("g", Role::Value, {});
  Name v = build.fresh("v", Role::Value, {});
  Name x = build.fresh("x", Role::Variable, {});
  Name h = build.fresh("h", Role::Continuation, {});
  Name t = build.fresh("t", Role::Join, {});
  const Expression* one = build.expression(Expression::Integer{1}, {});

  const cps::Term* send(Name head, Name argument) { return build.send(head, build.reference(argument, {}), {}); }
  const cps::Term* answer(Name continuation) { return build.send(continuation, one, {}); }
  const cps::Term* let(Name name, const cps::Term* body) { return build.term(cps::Let{name, one, body}, {}); }

  const cps::Term* define(Name name, const cps::Lambda& value, const cps::Term* body) {
    return build.define({{name, value}}, body, {});
  }

  /// What the checker says after the place, or nothing.
  std::string problem(const cps::Term* term) {
    try {
      cps::check(unit, *term);
      return "";
    } catch (const std::logic_error& error) {
      return std::string(error.what()).substr(std::string_view("ill-formed CPS term at 1:1: ").size());
    }
  }
};

TEST_CASE_FIXTURE(Terms, "the CPS checker wants unique binders and names in scope") {
  CHECK(problem(send(x, ret_name)).empty());
  CHECK(problem(let(v, let(v, answer(ret_name)))) == "`v` is bound twice");
  CHECK(problem(answer(h)) == "`h` is used outside its scope");
  const cps::Term* bound = let(v, answer(ret_name));
  const cps::Term* loose = send(ret_name, v);
  CHECK(problem(build.term(cps::If{one, bound, loose}, {})) == "`v` is used outside its scope");
  CHECK(problem(build.term(cps::If{one, loose, bound}, {})) == "`v` is used outside its scope");
}

TEST_CASE_FIXTURE(Terms, "the CPS checker keeps values and variables apart") {
  CHECK(problem(send(ret_name, x)) == "`x` is used in the wrong role");
  CHECK(problem(let(x, answer(ret_name))) == "`x` is bound in the wrong role");
  CHECK(problem(send(g, ret_name)) == "`g` is given the wrong number of arguments");
}

TEST_CASE_FIXTURE(Terms, "the CPS checker wants continuations used like a stack") {
  const cps::Lambda frame{Purpose::Continuation, {v}, answer(ret_name)};
  CHECK(problem(define(h, frame, answer(h))).empty());
  CHECK(problem(define(h, frame, answer(ret_name))) == "`ret` is not the current continuation");
  CHECK(problem(define(g, {Purpose::Function, {v, h}, answer(ret_name)}, answer(ret_name))) ==
        "`ret` is not the current continuation");
  const cps::Term* jump = build.term(cps::Apply{t, {}}, {});
  CHECK(problem(define(t, {Purpose::Join, {}, answer(ret_name)}, define(h, frame, jump))) ==
        "`t` is jumped to from under another continuation");
}

TEST_CASE_FIXTURE(Terms, "the CPS checker knows the shapes of constants and thunks") {
  const Expression* sum = build.expression(Expression::Binary{Operator::Add, one, one}, {});
  CHECK(problem(define(x, build.constant(sum), send(x, ret_name))) == "a constant computes its value");
  CHECK(problem(define(x, {Purpose::Thunk, {h}, answer(h)}, send(x, ret_name))) ==
        "`x` does not start with its update");
}

TEST_CASE_FIXTURE(Terms, "a named term has no λ as an argument") {
  const cps::Term* term = build.send(x, cps::Lambda{Purpose::Continuation, {v}, answer(ret_name)}, {});
  CHECK(problem(term).empty());
  CHECK_THROWS_AS(cps::check_named(unit, *term), std::logic_error);
}

} // namespace
} // namespace picalc::encodings
