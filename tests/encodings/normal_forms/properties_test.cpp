#include "tests/encodings/normal_forms/transformed.hpp"
#include "tests/support/random_lambda.hpp"
#include "tests/support/random_source.hpp"
#include "tests/support/seeds.hpp"

#include <algorithm>
#include <unordered_set>

namespace picalc::normal_forms {
namespace {

constexpr std::uint64_t source_fuel = 5'000;

/// Nothing if the program is refused.
std::optional<std::string> attempt(Pass pass, const std::string& program) {
  try {
    return transformed(pass, program);
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

/// Unfolding a long program would take most of the suite's time, and CPS has no `#try`.
std::string short_program(std::uint64_t seed, bool allows_try) {
  for (RandomSource random(seed);;) {
    std::string program = random_lambda_program(random.below(1'000'000'000));
    if (program.size() < 2000 && (allows_try || occurrences(program, "#try") == 0)) {
      return program;
    }
  }
}

/// `run` makes a result into a program, and `observe` makes a random program into the source.
void check_keeps_outcomes(Pass pass, std::initializer_list<Strategy> strategies, std::uint64_t count,
                          const char* observe = "{}", const char* run = "{}") {
  const auto filled = [](const char* shape, const std::string& text) {
    return fill_holes(shape, [&](std::string_view) { return text; });
  };
  const std::vector<std::uint64_t> seeds = chosen_seeds(count);
  std::size_t compared = 0;
  for (const std::uint64_t seed : seeds) {
    CAPTURE(seed);
    const std::string program = filled(observe, short_program(seed, pass != by_name_cps && pass != specialized_cps));
    const std::optional<std::string> result = attempt(pass, program);
    for (const Strategy strategy : strategies) {
      const Outcome expected = outcome_of(program, strategy, source_fuel);
      if (result && expected.kind != Outcome::Kind::OutOfFuel) {
        const Outcome actual = outcome_of(filled(run, *result), strategy, 100 * source_fuel);
        CHECK(actual.kind == expected.kind);
        CHECK(actual.output == expected.output);
        ++compared;
      }
    }
  }
  CHECK(compared >= seeds.size() / 5);
}

TEST_CASE("monadic keeps outcomes") { check_keeps_outcomes(monadic, {Strategy::Value}, 30); }
TEST_CASE("anf keeps outcomes") { check_keeps_outcomes(anf, {Strategy::Value}, 30); }
TEST_CASE("deforest keeps outcomes") { check_keeps_outcomes(deforested, {Strategy::Name}, 20); }
TEST_CASE("specialize keeps outcomes") { check_keeps_outcomes(specialized, {Strategy::Value}, 20); }

TEST_CASE("sequent-readback and erase-joins keep outcomes") {
  check_keeps_outcomes(sequent_readback, {Strategy::Name, Strategy::Need}, 15);
  check_keeps_outcomes(erase_joins, {Strategy::Name, Strategy::Need}, 15);
  // `anf` refuses just the programs that call-by-value refuses.
  for (const Pass pass : std::initializer_list<Pass>{
           [](Unit& unit, const Term& term) { return anf(unit, *sequent_readback(unit, term)); },
           [](Unit& unit, const Term& term) { return anf(unit, *erase_joins(unit, term)); }}) {
    check_keeps_outcomes(pass, {Strategy::Value}, 15);
  }
}

TEST_CASE("the call-by-name CPS and its specialisation keep outcomes") {
  // Fields take continuations, so only an integer can be compared.
  const char* first_integer = "case ({}) of { Both n _ -> n + 0; Cons n _ -> n + 0; Nil -> 0; n -> n + 0 }";
  check_keeps_outcomes(by_name_cps, {Strategy::Name}, 20, first_integer, R"(({}) (\v. v))");
  check_keeps_outcomes(specialized_cps, {Strategy::Name}, 20, first_integer, R"(({}) (\v. v))");
}

TEST_CASE("an erased term has no join and no jump, even after the readback has added some") {
  std::size_t joins = 0;
  for (const std::uint64_t seed : chosen_seeds(30)) {
    Parsed source(random_lambda_program(seed));
    const Term* joined = sequent_readback(source.unit, source.term);
    for_each_node(*joined, [&](const Term& node) { joins += is<lambda::Join>(node) ? 1 : 0; });
    std::size_t left = 0;
    for (const Term* term : {&source.term, joined}) {
      for_each_node(*erase_joins(source.unit, *term),
                    [&](const Term& node) { left += is<lambda::Join>(node) || is<lambda::Jump>(node) ? 1 : 0; });
    }
    CHECK(left == 0);
  }
  CHECK(joins > 0);
}

/// A term of Danvy's source language. Each leaf is a different free variable.
std::string danvy_term(RandomSource& random, char kind, int depth) {
  if (depth == 0) {
    return random.fresh("leaf");
  }
  const std::string shape =
      kind == 'b' ? random.pick({"{e}", "{b} && {b}", "{b} || {b}", "not {b}", "if {b} then {b} else {b}"})
                  : random.pick({"\\x. {e}", "{e} {e}", "{e} {e}", "if {b} then {e} else {e}"});
  return "(" + fill_holes(shape, [&](std::string_view hole) { return danvy_term(random, hole[0], depth - 1); }) + ")";
}

/// Whether the function only calls another that the translation made, with `Unit` or with its own argument.
bool is_link(const Term& value, const std::unordered_set<Name>& made) {
  const auto* function = as<lambda::Abstraction>(value);
  const auto* call = function != nullptr ? as<lambda::Application>(*function->body) : nullptr;
  const auto* callee = call != nullptr ? as<lambda::Variable>(*call->function) : nullptr;
  if (callee == nullptr || !made.contains(callee->name)) {
    return false;
  }
  const auto* argument = as<lambda::Variable>(*call->argument);
  return is<lambda::Construct>(*call->argument) || (argument != nullptr && argument->name == function->parameter);
}

TEST_CASE("monadic duplicates no code and has no chain of thunks") {
  std::size_t thunks = 0;
  for (const std::uint64_t seed : chosen_seeds(60)) {
    RandomSource random(seed);
    const std::string text = danvy_term(random, 'e', 5);
    CAPTURE(text);
    Parsed source(text);
    const Term* result = monadic(source.unit, source.term);
    CHECK(occurrences(lambda::print(source.unit, *result), "leaf") == occurrences(text, "leaf"));
    CHECK(lambda::free_variables(source.unit, *result).size() == occurrences(text, "leaf"));
    std::unordered_set<Name> made;
    for_each_node(*result, [&](const Term& node) {
      const auto* let = as<lambda::Let>(node);
      if (let != nullptr && is<lambda::Abstraction>(*let->groups[0].bindings[0].value)) {
        CHECK_FALSE(is_link(*let->groups[0].bindings[0].value, made));
        made.insert(let->groups[0].bindings[0].name);
      }
    });
    thunks += made.size();
  }
  CHECK(thunks > 0);
}

/// A producer, some transformers and a consumer. Only the lists between them use `Cell` and `End`.
std::string pipeline(std::uint64_t seed) {
  RandomSource random(seed);
  std::string list = random.pick({"from xs", "upto 1 n"});
  for (std::size_t stages = random.below(3); stages > 0; --stages) {
    const std::string stage = random.pick({"map (\\x. x * x)", "evens", "append (from xs)", "take n"});
    list.insert(0, stage + " (").append(")");
  }
  return R"(
    let from l = case l of { Nil -> End; Cons x r -> Cell x (from r) };
        upto a b = if a > b then End else Cell a (upto (a + 1) b);
        map f l = case l of { End -> End; Cell x r -> let y = f x in Cell y (map f r) };
        evens l = case l of { End -> End; Cell x r -> if x % 2 == 0 then Cell x (evens r) else evens r };
        append l m = case l of { End -> m; Cell x r -> Cell x (append r m) };
        take c l = if c == 0 then End else case l of { End -> End; Cell x r -> Cell x (take (c - 1) r) };
        sum a l = case l of { End -> a; Cell x r -> sum (a + x) r };
        total l = case l of { End -> 0; Cell x r -> x + total r };
        fold f l = case l of { End -> 1; Cell x r -> f x (fold f r) }
    in )" +
         random.pick({"sum 0", "total", "fold (\\x a. x * a)"}) + " (" + list + ")";
}

TEST_CASE("specialising the CPS removes the intermediate data that deforestation removes") {
  const std::string inputs = "let n = 4; xs = Cons 2 (Cons 3 Nil) in ";
  const std::string cps_inputs = R"(let n k = k 4; xs k = k (Cons (\k. k 2) (\k. k (Cons (\k. k 3) (\k. k Nil)))) in )";
  for (const std::uint64_t seed : chosen_seeds(12)) {
    const std::string program = pipeline(seed);
    CAPTURE(program);
    const std::string direct = transformed([](Unit& unit, const Term& term) { return deforest(unit, term); }, program);
    const std::string cps =
        transformed([](Unit& unit, const Term& term) { return specialize_by_name(unit, term); }, program);
    CHECK(occurrences(direct, "Cell") + occurrences(direct, "End") == 0);
    CHECK(occurrences(cps, "Cell") + occurrences(cps, "End") == 0);
    const std::string answer = outcome_of(inputs + program, Strategy::Name).output;
    CHECK(outcome_of(inputs + direct, Strategy::Need).output == answer);
    CHECK(outcome_of(std::string(cps_inputs).append("(").append(cps).append(R"() (\v. v))"), Strategy::Value).output ==
          answer);
  }
}

} // namespace
} // namespace picalc::normal_forms
