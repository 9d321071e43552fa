#include "encodings/steps/steps.hpp"

#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/steps/prepare.hpp"
#include "encodings/steps/reduction.hpp"
#include "encodings/steps/terms.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/reference/value.hpp"

namespace picalc::steps {
namespace {

using Start = std::function<std::unique_ptr<Reduction>()>;

std::unique_ptr<Reduction> start_in_cps(Unit& unit, const lambda::Term& program, const Options& options) {
  const cps::Term* term = encodings::literal_cps(unit, program, options.strategy);
  if (options.calculus == Calculus::Named) {
    term = encodings::name_values(unit, *term);
  }
  return in_cps(unit, *term, free_names(unit, program), options);
}

std::unique_ptr<Reduction> start(Unit& unit, const lambda::Term& program, const Options& options) {
  const bool is_lazy = options.strategy == Strategy::Need;
  const auto without_joins = [&](auto semantics) {
    return semantics(unit, prepare(unit, program, Joins::Erase), options);
  };
  switch (options.calculus) {
  case Calculus::Lambda:
    return without_joins(is_lazy ? by_need : by_substitution);
  case Calculus::Distance:
    return without_joins(at_a_distance);
  case Calculus::Annotated:
    return without_joins(with_annotations);
  case Calculus::Machine:
    return without_joins(is_lazy ? on_need_machine : on_uniform_machine);
  case Calculus::Joins:
    return on_join_machine(unit, prepare(unit, program, Joins::Keep), options);
  default:
    return start_in_cps(unit, program, options);
  }
}

std::string bounded_text(Reduction& reduction) {
  std::string text = reduction.text();
  if (text.size() > max_state_bytes) {
    throw TooLarge{};
  }
  return text;
}

/// Only trying one step more tells whether the last state is final.
Ending take_steps(Reduction& reduction, std::uint64_t max_steps, const OnStep& on_step, Trace& trace) {
  for (;;) {
    trace.term = on_step ? bounded_text(reduction) : "";
    const Move move = reduction.step();
    if (const auto* ending = std::get_if<Ending>(&move)) {
      return *ending;
    }
    if (trace.steps == max_steps) {
      return {Ending::Kind::OutOfSteps};
    }
    ++trace.steps;
    if (on_step) {
      on_step(std::get<const char*>(move), std::exchange(trace.term, ""));
    }
  }
}

Trace follow(const Start& begin, std::uint64_t max_steps, const OnStep& on_step) {
  Trace trace;
  try {
    trace.ending = take_steps(*begin(), max_steps, on_step, trace);
  } catch (const reference::Failure& failure) {
    trace.ending = {Ending::Kind::Failure, failure.message, failure.position};
  } catch (const TooLarge&) {
    trace.ending = {Ending::Kind::TooLarge};
  }
  return trace;
}

} // namespace

Trace trace(Unit& unit, const lambda::Term& program, const Options& options, const OnStep& on_step) {
  require_pure(unit, program);
  if (options.strategy == Strategy::Value) {
    lambda::require_call_by_value(unit, program);
  }
  return follow([&] { return start(unit, program, options); }, options.max_steps, on_step);
}

Trace trace(const Unit& unit, const cps::Term& term, const Options& options, const OnStep& on_step) {
  return follow([&] { return in_cps(unit, term, {}, options); }, options.max_steps, on_step);
}

} // namespace picalc::steps
