#include "encodings/interleavings/display.hpp"
#include "encodings/interleavings/outputs.hpp"
#include "picalc/deep_stack.hpp"

#include <algorithm>
#include <tuple>

namespace picalc::interleavings {
namespace {

/// The search is breadth first, so the first such vertex is a nearest.
std::optional<std::size_t> nearest(const Graph& graph, Ending::Kind kind) {
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    if (graph.vertices[i].rest && graph.endings[*graph.vertices[i].rest].kind == kind) {
      return i;
    }
  }
  return std::nullopt;
}

/// Takes the moves again that led the search to the vertex.
Report::Path path_to(Program& program, const Graph& graph, std::size_t vertex) {
  std::vector<Move> moves;
  for (; vertex != 0; vertex = graph.vertices[vertex].parent) {
    moves.push_back(graph.vertices[vertex].move);
  }
  Reduction reduction(program);
  State state = reduction.start(program.whole());
  Report::Path path;
  for (std::size_t i = moves.size(); i-- > 0;) {
    Transition transition = reduction.take(state, moves[i]);
    path.steps.push_back({std::string(transition.rule), display(program.names, state, moves[i]), transition.printed});
    path.end.communications += transition.is_communication ? 1 : 0;
    state = std::move(transition.next);
  }
  path.end = {reduction.at_rest(state), display(program.names, state), moves.size(), path.end.communications};
  return path;
}

bool comes_before(const Report::Reachable& one, const Report::Reachable& other) {
  return std::tie(one.ending.kind, one.ending.text, one.ending.position.offset) <
         std::tie(other.ending.kind, other.ending.text, other.ending.position.offset);
}

Report report_on(Program& program, const Graph& graph) {
  Report report{graph.search, graph.vertices.size(), 0, endings_with_outputs(graph), std::nullopt};
  std::sort(report.endings.begin(), report.endings.end(), comes_before);
  for (const Graph::Vertex& vertex : graph.vertices) {
    report.transitions += vertex.edges.size();
  }
  for (const Ending::Kind kind : {Ending::Kind::Deadlock, Ending::Kind::Stuck}) {
    if (const auto vertex = nearest(graph, kind); vertex && !report.deadlock) {
      report.deadlock = path_to(program, graph, *vertex);
    }
  }
  return report;
}

} // namespace

Report explore(const Unit& unit, const pi::Process& process, const ExploreOptions& options) {
  Report report;
  on_deep_stack([&] {
    Program program(unit, process, options.arguments);
    report = report_on(program, search(program, options, [](const State&) { return std::uint64_t{0}; }));
  });
  return report;
}

} // namespace picalc::interleavings
