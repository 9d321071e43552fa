#include "tests/encodings/interleavings/subject.hpp"

#include "encodings/interleavings/congruence.hpp"
#include "encodings/interleavings/reduction.hpp"
#include "encodings/literal.hpp"
#include "encodings/naming.hpp"
#include "encodings/to_process.hpp"
#include "picalc/lambda/parser.hpp"
#include "picalc/pi/parser.hpp"

namespace picalc::interleavings {

Subject::Subject(std::string_view text) : unit(Source("t.pi", text)), process(pi::parse(unit)) {}

Subject::Subject(std::string_view term, Strategy strategy) : unit(Source("t.lam", term)) {
  using namespace encodings;
  process = to_process(unit, *name_values(unit, *literal_cps(unit, *lambda::parse(unit), strategy)));
}

Trace Subject::run(const TraceOptions& options, std::vector<Step>* steps) const {
  return trace(unit, *process, options, [&](const Step& step) {
    if (steps != nullptr) {
      steps->push_back(step);
    }
  });
}

std::string Subject::transcript(const TraceOptions& options) const {
  std::vector<Step> steps;
  const Trace end = run(options, &steps);
  std::string text;
  for (const Step& step : steps) {
    text += step.rule + ": " + step.term + "\n" + step.printed;
  }
  return text + end.term + "\n" + describe(unit, end.ending);
}

std::string without_marks(std::string text) {
  for (const std::string_view mark : {"«", "»"}) {
    for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at)) {
      text.erase(at, mark.size());
    }
  }
  return text;
}

bool congruent(const std::string& left, const std::string& right) {
  // In one unit, so that they share their free names.
  const Subject both("(" + left + ") | (" + right + ")");
  const std::vector<std::int64_t> arguments;
  Program program(both.unit, *both.process, arguments);
  Reduction reduction(program);
  const auto key = [&](const pi::Process* side) {
    return key_of(program, reduction.start({side, program.whole().environment})).bytes;
  };
  const auto& sides = std::get<pi::Parallel>(both.process->form).parts;
  return key(sides.front()) == key(sides.back());
}

} // namespace picalc::interleavings
