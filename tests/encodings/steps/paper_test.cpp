// The worked examples of Maurer's chapters III and IV.

#include "encodings/builder.hpp"
#include "tests/encodings/stages.hpp"
#include "tests/encodings/steps/traces.hpp"

#include <doctest/doctest.h>

#include <algorithm>

namespace picalc::steps {
namespace {

void check_states(const Recording& recording, const Lines& expected) {
  REQUIRE(recording.states.size() >= expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    CHECK(recording.states[i] == expected[i]);
  }
}

TEST_CASE("Example 10 takes 4 steps by name") {
  const Recording recording = record(example_10, Calculus::Lambda, Strategy::Name);
  CHECK(recording.rule_text() == "beta_n beta_n beta_n beta_n");
  check_states(recording, {R"(«(\x. x x) ((\y. y) (\z. z))»)", R"(«(\y. y) (\z. z)» ((\y. y) (\z. z)))",
                           R"(«(\z. z) ((\y. y) (\z. z))»)", R"(«(\y. y) (\z. z)»)", R"(\z. z)"});
}

TEST_CASE("Example 10 takes 3 steps by value") {
  const Recording recording = record(example_10, Calculus::Lambda, Strategy::Value);
  CHECK(recording.rule_text() == "beta_v beta_v beta_v");
  check_states(recording,
               {R"((\x. x x) («(\y. y) (\z. z)»))", R"(«(\x. x x) (\z. z)»)", R"(«(\z. z) (\z. z)»)", R"(\z. z)"});
}

TEST_CASE("Example 10 takes 8 steps by need") {
  const Recording recording = record(example_10, Calculus::Lambda, Strategy::Need);
  CHECK(recording.rule_text() == "beta_need beta_need deref assoc deref beta_need deref deref");
  check_states(recording, {
                              R"(«(\x. x x) ((\y. y) (\z. z))»)",
                              R"(let x = «(\y. y) (\z. z)» in x x)",
                              R"(let x = «let y = \z. z in y» in x x)",
                              R"(«let x = let y = \z. z in \z. z in x x»)",
                              R"(let y = \z. z in «let x = \z. z in x x»)",
                              R"(let y = \z. z in let x = \z. z in «(\z. z) x»)",
                              R"(let y = \z. z in «let x = \z. z in let z = x in z»)",
                              R"(let y = \z. z in let x = \z. z in «let z = \z1. z1 in z»)",
                              R"(let y = \z. z in let x = \z. z in let z = \z1. z1 in \z1. z1)",
                          });
}

TEST_CASE("a rule at a distance is lift or assoc, and then a rule of Fig. 34") {
  CHECK(record(example_10, Calculus::Distance).rule_text() == "beta_d beta_d deref_d deref_d beta_d deref_d deref_d");
  const char* two_arguments = R"((\x. \y. y) a b)";
  const Recording near = record(two_arguments, Calculus::Lambda);
  const Recording far = record(two_arguments, Calculus::Distance);
  CHECK(near.rule_text() == "beta_need lift beta_need");
  CHECK(far.rule_text() == "beta_d beta_d");
  CHECK(near.states.back() == "let x = a in let y = «b» in y");
  CHECK(far.states.back() == near.states.back());
}

TEST_CASE("an annotated binding is suspended, then active, then a value") {
  const Recording recording = record(example_10, Calculus::Annotated);
  CHECK(recording.rule_text() == "beta_a act beta_a act deact deact beta_a act deref_a deact");
  CHECK(recording.states[1] == R"(«let_s x = (\y. y) (\z. z) in x x»)");
  CHECK(recording.states[2] == R"(let_a x = «(\y. y) (\z. z)» in x x)");
  CHECK(recording.states[6] == R"(let_v y = \z. z in let_v x = \z. z in «(\z. z) x»)");
}

TEST_CASE("Example 11: by name the argument is passed unevaluated, and by value it is evaluated first") {
  const std::string function = R"(\(x, j). (\k. (\k. x(k))(\v. v(\j. (\k. x(k))(j), k)))(j))";
  const std::string argument =
      R"(\k. (\k. k(\(y, j). (\k. y(k))(j)))(\v. v(\j. (\k. k(\(z, j). (\k. z(k))(j)))(j), k)))";
  const auto without_numbers = [](std::string state) {
    std::erase_if(state, [](char letter) { return letter >= '0' && letter <= '9'; });
    return unmarked(state);
  };
  const Recording by_name = record(example_10, Calculus::Cps, Strategy::Name);
  const std::string call = R"(\v. v(\j. ()" + argument + ")(j), ret)";
  CHECK(without_numbers(by_name.states[1]) == R"((\k. k()" + function + "))(" + call + ")");
  CHECK(without_numbers(by_name.states[2]) == "(" + call + ")(" + function + ")");

  const Recording by_value = record(example_10, Calculus::Cps, Strategy::Value);
  const std::string strict = R"(\(x, j). (\k. (\k. x(k))(\v. (\k. x(k))(\w. v(\j. j(w), k))))(j))";
  CHECK(without_numbers(by_value.states[2]).ends_with(R"((\w. v(\j. j(w), ret)))()" + strict + ")"));
  CHECK(without_numbers(by_value.states[3]).ends_with(R"((\w. ()" + strict + R"()(\j. j(w), ret)))"));
}

TEST_CASE("a variable is not a value, so an unused free argument is stuck only by value") {
  for (const Strategy strategy : encodings::all_strategies) {
    for (const Calculus calculus : calculi_with(strategy)) {
      const Ending ending = record(R"((\x. \y. y) z)", calculus, strategy).ending;
      CHECK(ending.kind == (strategy == Strategy::Value ? Ending::Kind::FreeVariable : Ending::Kind::Answer));
      CHECK(ending.text == (strategy == Strategy::Value ? "z" : "<function>"));
    }
  }
}

TEST_CASE("an unused Ω diverges only by value, and there is no η") {
  for (const Strategy strategy : encodings::all_strategies) {
    for (const Calculus calculus : calculi_with(strategy)) {
      const Ending ending = finish(R"((\x. \y. y) ((\x. x x) (\x. x x)))", calculus, strategy, 200).ending;
      CHECK(ending.kind == (strategy == Strategy::Value ? Ending::Kind::OutOfSteps : Ending::Kind::Answer));
      CHECK(finish(R"(\x. y x)", calculus, strategy, 10).ending.kind == Ending::Kind::Answer);
    }
  }
}

TEST_CASE("a dereference in named CPS is a communication of the process") {
  for (const Strategy strategy : encodings::all_strategies) {
    for (const char* program : {R"((\x. x) (\y. y))", example_10}) {
      const Lines rules = record(program, Calculus::Named, strategy).rules;
      const auto count =
          std::ranges::count_if(rules, [](const std::string& rule) { return rule.starts_with("deref"); });
      CHECK(count == encodings::Stages(program, strategy, encodings::Mode::Literal).reduce(1000).communications);
    }
  }
}

TEST_CASE("an ephemeral assignment is gone after its use, and the update takes its place") {
  const Recording recording = record("let x = 1 in x", Calculus::Cps);
  CHECK(recording.rule_text() == "beta beta deref_1 beta beta beta");
  CHECK(recording.states[2] == R"(new x :=1 \j. (\k. k(1))(\w. x := \i. i(w) in j(w)) in «x(ret)»)");
  CHECK(recording.states[3] == R"(new x. «(\j. (\k. k(1))(\w. x := \i. i(w) in j(w)))(ret)»)");
  CHECK(recording.states[6] == R"(new x. x := \i. i(1) in ret(1))");
}

TEST_CASE("destructive update is a double assignment") {
  for (const cps::Purpose first : {cps::Purpose::Suspension, cps::Purpose::Thunk}) {
    Unit unit(Source("test.lam", ""));
    encodings::Builder build(unit);
    const Name variable = build.fresh("x", Role::Variable, {});
    const Name demand = build.fresh("k", Role::Continuation, {});
    const cps::Term* update = build.term(cps::Apply{build.update(variable, demand, {}), {build.boolean(true, {})}}, {});
    const cps::Term* term = build.define({{variable, {first, {demand}, update}}},
                                         build.send(variable, build.reference(ret_name, {}), {}), {});
    const Ending ending = trace(unit, *term, {}, [](auto, const auto&) {}).ending;
    CHECK(ending.kind == (first == cps::Purpose::Thunk ? Ending::Kind::Answer : Ending::Kind::DoubleAssignment));
    CHECK(ending.text == (first == cps::Purpose::Thunk ? "True" : "x"));
  }
}

TEST_CASE("the uniform machine goes through the states of Fig. 33") {
  const char* program = R"((\x. x) (\y. y))";
  check_states(record(program, Calculus::Machine, Strategy::Name),
               {R"(⟨(\x. x) (\y. y), KRet, ε⟩_M)", R"(⟨\x. x, KAppN(\y. y, KRet, ε), ε⟩_M)",
                R"(⟨KAppN(\y. y, KRet, ε), \x. x, ε⟩_K)", R"(⟨x, KRet, ρ1⟩_M where ρ1 = ε[x = KClos(\y. y, ε)])",
                R"(⟨\y. y, KRet, ε⟩_M)", R"(⟨KRet, \y. y, ε⟩_K)", R"(⟨\y. y, ε⟩_H)"});
  const Recording by_value = record(program, Calculus::Machine, Strategy::Value);
  CHECK(by_value.rule_text() == "app value arg value beta var value halt");
  CHECK(by_value.states[2] == R"(⟨KAppV1(\y. y, KRet, ε), \x. x, ε⟩_K)");
  CHECK(by_value.states[3] == R"(⟨\y. y, KAppV2(\x. x, KRet, ε), ε⟩_M)");
}

TEST_CASE("the machine for need goes through the states of Fig. 41") {
  check_states(record(R"((\x. x) (\y. y))", Calculus::Machine),
               {
                   R"(⟨(\x. x) (\y. y), ε, ε, KRet⟩_M)",
                   R"(⟨\x. x, ε, ε, KApply(\y. y, ε, KRet)⟩_M)",
                   R"(⟨KApply(\y. y, ε, KRet), KClos(x, x, ε), ε⟩_K)",
                   R"(⟨KClos(x, x, ε), ℓ1, σ1, KRet⟩_F where σ1 = ε[ℓ1 = KSusp(\y. y, ℓ1, ε)])",
                   R"(⟨x, σ1, ρ1, KRet⟩_M where ρ1 = ε[x = ℓ1])",
                   R"(⟨KSusp(\y. y, ℓ1, ε), σ1, KRet⟩_T)",
                   R"(⟨\y. y, σ2, ε, KUpdate(ℓ1, KRet)⟩_M where σ2 = σ1[ℓ1 = ⊥])",
                   R"(⟨KUpdate(ℓ1, KRet), KClos(y, y, ε), σ2⟩_K)",
                   R"(⟨KRet, KClos(y, y, ε), σ3⟩_K where σ3 = σ2[ℓ1 = KMemo(KClos(y, y, ε))])",
                   R"(⟨KClos(y, y, ε), σ3⟩_H)",
               });
  CHECK(std::ranges::count(record(example_10, Calculus::Machine).rules, "memo") == 1);
}

TEST_CASE("a jump throws away its context, as in the example to Fig. 19") {
  const Recording recording = record("join j x = x in case (jump j 2) 3 of { y -> y }", Calculus::Joins);
  CHECK(recording.rule_text() == "push push push jump look ans");
  CHECK(recording.states[3] == "⟨jump j 2; [] 3 : case [] of { y -> y } : join j x = x in [] : ε; ε⟩");
  CHECK(recording.states[4] == "⟨x; join j x = x in [] : ε; Σ1⟩ where Σ1 = ε, x = 2");
  CHECK(recording.states[6] == "⟨2; ε; Σ1⟩");
}

} // namespace
} // namespace picalc::steps
