#include "encodings/interleavings/graph.hpp"
#include "picalc/expression_printer.hpp"

#include <fmt/core.h>

namespace picalc::interleavings {
namespace {

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string with_places(std::string text, std::string_view places) {
  text += places.empty() ? "" : "\n  ";
  for (const char& character : places) {
    text += character == '\n' ? "\n  " : std::string_view(&character, 1);
  }
  return text;
}

std::string describe_outputs(const Report::Reachable& reachable) {
  std::string text;
  if (reachable.outputs != std::vector<std::string>{""}) {
    for (const std::string& output : reachable.outputs) {
      text += fmt::format("  after printing {}\n", output.empty() ? "nothing" : string_literal(output));
    }
  }
  return reachable.has_more_outputs ? text + "  and after other output\n" : text;
}

std::string verdict(const Report& report) {
  if (!report.deadlock) {
    return report.search == Report::Search::Complete ? "no deadlock" : "no deadlock so far";
  }
  const std::string steps = counted(report.deadlock->steps.size(), "step");
  return (report.deadlock->end.ending.kind == Ending::Kind::Stuck ? "stuck after " : "a deadlock after ") + steps;
}

} // namespace

std::string_view describe(Report::Search search) {
  switch (search) {
  case Report::Search::Complete:
    return "the search was complete";
  case Report::Search::ReachedBound:
    return "the search was incomplete: it reached the bound on states";
  case Report::Search::OutOfEffort:
    return "the search was incomplete: it reached the limit on time and memory";
  case Report::Search::TooLarge:
    break;
  }
  return "the search was incomplete: a process was too large";
}

std::string describe(const Unit& unit, const Ending& ending) {
  switch (ending.kind) {
  case Ending::Kind::Answer:
    return "answer: " + ending.text;
  case Ending::Kind::Quiet:
    return "quiet: nothing is left to do";
  case Ending::Kind::Failure:
    return fmt::format("failure: {}: {}", unit.source.place(ending.position), ending.text);
  case Ending::Kind::Deadlock:
    return with_places(ending.text.empty() ? "deadlock: nothing can move, and there is no answer" : "deadlock",
                       ending.text);
  case Ending::Kind::Stuck:
    return with_places("stuck", ending.text);
  case Ending::Kind::OutOfSteps:
    return "out of steps";
  case Ending::Kind::TooLarge:
    break;
  }
  return fmt::format("too large: the process outgrows the limit of {} nodes", most_nodes);
}

std::string describe(const Unit& unit, const Report& report) {
  std::string text;
  for (const Report::Reachable& reachable : report.endings) {
    text += describe(unit, reachable.ending) + "\n" + describe_outputs(reachable);
  }
  if (report.endings.empty() && report.search == Report::Search::Complete) {
    text += "no run ends\n";
  }
  return text + fmt::format("{}, {}; {}; {}\n", counted(report.states, "state"),
                            counted(report.transitions, "transition"), verdict(report), describe(report.search));
}

} // namespace picalc::interleavings
