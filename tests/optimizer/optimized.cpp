#include "tests/optimizer/optimized.hpp"

#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "tests/support/same_term.hpp"

#include <doctest/doctest.h>

#include <ostream>

namespace picalc {
namespace {

constexpr std::uint64_t original_fuel = 50'000;

const lambda::Term& optimize_checked(Unit& unit, const lambda::Term& term, Strategy strategy,
                                     optimizer::Passes passes) {
  return *optimizer::optimize(unit, term, {.strategy = strategy, .passes = passes, .checks = true});
}

bool needs_itself(const Outcome& outcome) { return outcome.message.find("own value") != std::string::npos; }

Hint hint_for(const std::string& name) {
  if (name.ends_with("Inlined") || name.ends_with("Kept")) {
    return name.ends_with("Kept") ? Hint::NoInline : Hint::Inline;
  }
  return name == "world" ? Hint::AppliedOnce : Hint::None;
}

const lambda::Term& optimize_typed(Unit& unit, const lambda::Term& term, optimizer::Passes passes) {
  Symbols typed;
  for (std::size_t each = typed.name_count(); each < unit.symbols.name_count(); ++each) {
    const NameInfo& name = unit.symbols[static_cast<Name>(each)];
    typed.set_hint(typed.add(name), hint_for(name.text));
  }
  for (std::size_t each = typed.constructor_count(); each < unit.symbols.constructor_count(); ++each) {
    ConstructorInfo constructor = unit.symbols[static_cast<Constructor>(each)];
    constructor.orders_effects = constructor.text == "Done";
    constructor.count_of_type = constructor.text == "Done" || constructor.text == "Pair" ? 1 : 2;
    typed.add(constructor);
  }
  unit.symbols = typed;
  return *optimizer::optimize(unit, term, {.passes = passes, .checks = true, .is_typed = true});
}

} // namespace

std::string optimized_typed(const std::string& program, optimizer::Passes passes) {
  Unit unit(Source("test.lam", program));
  return lambda::print(unit, optimize_typed(unit, *lambda::parse(unit), passes));
}

void check_same_answer_typed(const std::string& program, optimizer::Passes passes) {
  Unit unit(Source("test.lam", program));
  const lambda::Term& term = *lambda::parse(unit);
  const lambda::Term& better = optimize_typed(unit, term, passes);
  INFO("with passes ", passes.to_string(), "\n", program, "\nbecame\n", lambda::print(unit, better));
  lambda::require_closed(unit, better);
  const Outcome before = lambda::evaluate(unit, term, Strategy::Need, {0}, original_fuel);
  if (before.kind != Outcome::Kind::OutOfFuel) {
    const Outcome after = lambda::evaluate(unit, better, Strategy::Need, {0}, 10 * original_fuel);
    CHECK((after.kind == Outcome::Kind::Answer) == (before.kind == Outcome::Kind::Answer));
    CHECK(after.output == before.output);
  }
}

std::string optimized(const std::string& program, Strategy strategy, optimizer::Passes passes) {
  Unit unit(Source("test.lam", program));
  return lambda::print(unit, optimize_checked(unit, *lambda::parse(unit), strategy, passes));
}

optimizer::Passes only(std::initializer_list<optimizer::Pass> passes) {
  optimizer::Passes set;
  for (const optimizer::Pass pass : passes) {
    set.set(static_cast<std::size_t>(pass));
  }
  return set;
}

void check_becomes(const std::string& program, const std::string& expected, optimizer::Passes passes) {
  const std::string result = optimized(program, Strategy::Need, passes);
  INFO(program, "\nbecame\n", result, "\nand not\n", expected);
  CHECK(same_term(result, expected));
}

std::optional<Outcome> check_same_outcome(const std::string& program, Strategy strategy, optimizer::Passes passes) {
  INFO("under strategy ", static_cast<int>(strategy), " with passes ", passes.to_string(), "\n", program);
  Unit unit(Source("test.lam", program));
  const lambda::Term& term = *lambda::parse(unit);
  try {
    if (strategy == Strategy::Value) {
      lambda::require_call_by_value(unit, term);
    }
  } catch (const Refusal&) {
    return std::nullopt;
  }
  const lambda::Term& better = optimize_checked(unit, term, strategy, passes);
  const std::string text = lambda::print(unit, better);
  INFO("became\n", text);
  Outcome before = lambda::evaluate(unit, term, strategy, {0}, original_fuel);
  const bool ends = before.kind != Outcome::Kind::OutOfFuel;
  const Outcome after = lambda::evaluate(unit, better, strategy, {0}, ends ? 10 * original_fuel : original_fuel);
  if (ends) {
    CHECK(after.kind == before.kind);
    CHECK(after.output == before.output);
    // Any member of a cycle may be blamed.
    CHECK(needs_itself(after) == needs_itself(before));
    CHECK((needs_itself(before) || (after.message == before.message && after.position == before.position)));
  } else {
    CHECK((after.output.starts_with(before.output) || before.output.starts_with(after.output)));
  }
  Unit again(Source("saved.lam", text));
  CHECK(
      lambda::evaluate(again, *lambda::parse(again), strategy, {0}, ends ? 10 * original_fuel : original_fuel).output ==
      after.output);
  return before;
}

} // namespace picalc
