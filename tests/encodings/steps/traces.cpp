#include "tests/encodings/steps/traces.hpp"

#include "picalc/deep_stack.hpp"
#include "picalc/lambda/parser.hpp"
#include "tests/encodings/stages.hpp"

namespace picalc::steps {
namespace {

Trace watch(std::string_view program, const Options& options, const OnStep& on_step) {
  Trace result;
  on_deep_stack([&] {
    Unit unit(Source("test.lam", program));
    result = trace(unit, *lambda::parse(unit), options, on_step);
  });
  return result;
}

} // namespace

std::string Recording::rule_text() const {
  std::string text;
  for (const std::string& rule : rules) {
    text.append(text.empty() ? "" : " ").append(rule);
  }
  return text;
}

Recording record(std::string_view program, Calculus calculus, Strategy strategy, std::uint64_t max_steps) {
  Recording recording;
  const Trace end = watch(program, {calculus, strategy, max_steps, {6}}, [&](auto rule, const std::string& state) {
    recording.rules.emplace_back(rule);
    recording.states.push_back(encodings::flatten(state));
  });
  recording.states.push_back(encodings::flatten(end.term));
  recording.ending = end.ending;
  return recording;
}

Trace finish(std::string_view program, Calculus calculus, Strategy strategy, std::uint64_t max_steps) {
  return watch(program, {calculus, strategy, max_steps, {6}}, {});
}

std::string unmarked(std::string state) {
  for (const std::string_view mark : {"«", "»"}) {
    if (const std::size_t place = state.find(mark); place != std::string::npos) {
      state.erase(place, mark.size());
    }
  }
  return state;
}

std::vector<Calculus> calculi_with(Strategy strategy) {
  std::vector<Calculus> calculi{Calculus::Lambda, Calculus::Cps, Calculus::Named, Calculus::Machine};
  if (strategy == Strategy::Name) {
    calculi.push_back(Calculus::Joins);
  } else if (strategy == Strategy::Need) {
    calculi.insert(calculi.end(), {Calculus::Distance, Calculus::Annotated});
  }
  return calculi;
}

} // namespace picalc::steps
