#include "tests/encodings/stages.hpp"

#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/one_pass.hpp"
#include "encodings/to_process.hpp"
#include "picalc/cps/checker.hpp"
#include "picalc/cps/printer.hpp"
#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/printer.hpp"
#include "picalc/pi/reducer.hpp"

namespace picalc::encodings {
namespace {

constexpr std::int64_t first_argument = 6;

} // namespace

Stages::Stages(std::string_view text, Strategy strategy, Mode mode)
    : unit_(Source("test.lam", text)), strategy_(strategy), source_(lambda::parse(unit_)) {
  if (strategy == Strategy::Value) {
    lambda::require_call_by_value(unit_, *source_);
  }
  cps_ = mode == Mode::Literal ? literal_cps(unit_, *source_, strategy)
                               : one_pass_cps(unit_, *source_, strategy, mode == Mode::Parallel);
  cps::check(unit_, *cps_);
  named_ = name_values(unit_, *cps_);
  cps::check_named(unit_, *named_);
  process_ = to_process(unit_, *named_);
  pi::check(unit_, *process_);
}

std::string Stages::cps() const { return cps::print(unit_, *cps_); }

std::string Stages::named() const { return cps::print(unit_, *named_); }

std::string Stages::process() const { return pi::print(unit_, *process_); }

Outcome Stages::evaluate(std::uint64_t fuel) const {
  return lambda::evaluate(unit_, *source_, strategy_, {first_argument}, fuel);
}

Outcome Stages::reduce(std::uint64_t fuel, std::uint64_t seed) const {
  return pi::reduce(unit_, *process_, {first_argument}, fuel, seed);
}

Outcome Stages::reduce_printed(std::uint64_t fuel) const {
  Unit unit(Source("test.pi", process()));
  const pi::Process* parsed = pi::parse(unit);
  pi::require_closed(unit, *parsed);
  return pi::reduce(unit, *parsed, {first_argument}, fuel, 0);
}

std::string flatten(std::string_view text) {
  std::string line;
  for (const char character : text) {
    if (character != ' ' && character != '\n') {
      line += character;
    } else if (!line.empty() && line.back() != ' ') {
      line += ' ';
    }
  }
  return line;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
    ++count;
  }
  return count;
}

} // namespace picalc::encodings
