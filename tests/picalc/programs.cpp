#include "tests/picalc/programs.hpp"

#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/evaluator.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/lambda/printer.hpp"
#include "picalc/pi/checker.hpp"
#include "picalc/pi/parser.hpp"
#include "picalc/pi/printer.hpp"
#include "picalc/pi/reducer.hpp"

#include <fstream>
#include <sstream>

namespace picalc {
namespace {

const std::vector<std::int64_t> arguments{6, -7};

} // namespace

LambdaProgram::LambdaProgram(std::string_view bytes) : unit(Source("t.lam", bytes)), term(lambda::parse(unit)) {
  lambda::check(unit, *term);
}

std::string LambdaProgram::print() const { return lambda::print(unit, *term); }

Outcome LambdaProgram::evaluate(Strategy strategy, std::uint64_t fuel) const {
  lambda::require_closed(unit, *term);
  if (strategy == Strategy::Value) {
    lambda::require_call_by_value(unit, *term);
  }
  return lambda::evaluate(unit, *term, strategy, arguments, fuel);
}

ProcessProgram::ProcessProgram(std::string_view bytes) : unit(Source("t.pi", bytes)), process(pi::parse(unit)) {
  pi::check(unit, *process);
}

std::string ProcessProgram::print() const { return pi::print(unit, *process); }

Outcome ProcessProgram::reduce(std::uint64_t seed, std::uint64_t fuel) const {
  pi::require_closed(unit, *process);
  return pi::reduce(unit, *process, arguments, fuel, seed);
}

std::string lambda_refusal(std::string_view bytes) {
  try {
    const LambdaProgram program(bytes);
    lambda::require_closed(program.unit, *program.term);
    return "accepted";
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

std::string process_refusal(std::string_view bytes) {
  try {
    const ProcessProgram program(bytes);
    pi::require_closed(program.unit, *program.process);
    return "accepted";
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
}

std::string summary(const Outcome& outcome) {
  switch (outcome.kind) {
  case Outcome::Kind::Answer:
    return outcome.output.substr(0, outcome.output.size() - 1);
  case Outcome::Kind::Quiet:
    return outcome.output + "[quiet]";
  case Outcome::Kind::Failure:
    return outcome.output + "[" + std::to_string(outcome.position.line) + ":" +
           std::to_string(outcome.position.column) + ": " + outcome.message + "]";
  case Outcome::Kind::Deadlock:
    return outcome.output + "[" + outcome.message + "]";
  case Outcome::Kind::OutOfFuel:
    break;
  }
  return outcome.output + "[out of fuel]";
}

std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

std::string sample_text(std::string_view file) {
  std::ostringstream text;
  text << std::ifstream(PICALC_SOURCE_DIR "/samples/" + std::string(file)).rdbuf();
  return text.str();
}

} // namespace picalc
