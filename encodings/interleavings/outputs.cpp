#include "encodings/interleavings/outputs.hpp"

#include <algorithm>
#include <deque>

namespace picalc::interleavings {
namespace {

constexpr std::size_t most_outputs = 24;
/// Once the outputs have this many bytes together, no more are listed.
constexpr std::size_t most_output_bytes = std::size_t{16} << 20;

/// Carries outputs along the edges, the nearest first. Places are the vertices, and after them the endings.
class OutputFlow {
public:
  explicit OutputFlow(const Graph& graph) : graph_(graph), places_(graph.vertices.size() + graph.endings.size()) {
    if (!graph.vertices.empty()) {
      arrive(0, 0);
    }
    for (; !pending_.empty(); pending_.pop_front()) {
      const auto [vertex, output] = pending_.front();
      pass_on(graph.vertices[vertex], output);
    }
  }

  Report::Reachable reachable(std::size_t ending) {
    const Place& place = places_[graph_.vertices.size() + ending];
    Report::Reachable result{graph_.endings[ending], {}, place.has_more};
    for (const std::size_t output : place.outputs) {
      if (bytes_ > most_output_bytes) {
        result.has_more_outputs = true;
        break;
      }
      bytes_ += result.outputs.emplace_back(text_of(output)).size();
    }
    std::sort(result.outputs.begin(), result.outputs.end());
    result.outputs.erase(std::unique(result.outputs.begin(), result.outputs.end()), result.outputs.end());
    return result;
  }

private:
  struct Place {
    std::vector<std::size_t> outputs;
    bool has_more = false;
  };

  /// In place of an output: there are others, which were not kept.
  static constexpr std::size_t others = SIZE_MAX;

  void pass_on(const Graph::Vertex& vertex, std::size_t output) {
    for (const Graph::Edge& edge : vertex.edges) {
      arrive(edge.target + (edge.ends ? graph_.vertices.size() : 0), extended(output, edge.line));
    }
    if (vertex.rest) {
      arrive(graph_.vertices.size() + *vertex.rest, output);
    }
  }

  void arrive(std::size_t number, std::size_t output) {
    Place& place = places_[number];
    if (std::find(place.outputs.begin(), place.outputs.end(), output) != place.outputs.end()) {
      return;
    }
    if (output != others && place.outputs.size() < most_outputs) {
      place.outputs.push_back(output);
    } else if (std::exchange(place.has_more, true)) {
      return;
    } else {
      output = others;
    }
    if (number < graph_.vertices.size()) {
      pending_.emplace_back(number, output);
    }
  }

  std::size_t extended(std::size_t output, std::size_t line) {
    if (line == 0 || output == others) {
      return output;
    }
    const auto [entry, is_new] = numbers_.try_emplace({output, line}, outputs_.size());
    if (is_new) {
      outputs_.emplace_back(output, line);
    }
    return entry->second;
  }

  [[nodiscard]] std::string text_of(std::size_t output) const {
    std::vector<std::size_t> lines;
    for (; output != 0; output = outputs_[output].first) {
      lines.push_back(outputs_[output].second);
    }
    std::string text;
    for (std::size_t i = lines.size(); i-- > 0;) {
      text += graph_.lines[lines[i]];
    }
    return text;
  }

  const Graph& graph_;
  std::vector<Place> places_;
  std::deque<std::pair<std::size_t, std::size_t>> pending_;
  /// An output is an earlier one and a further line. The first is empty.
  std::vector<std::pair<std::size_t, std::size_t>> outputs_{{0, 0}};
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> numbers_;
  std::size_t bytes_ = 0;
};

} // namespace

std::vector<Report::Reachable> endings_with_outputs(const Graph& graph) {
  OutputFlow flow(graph);
  std::vector<Report::Reachable> endings;
  endings.reserve(graph.endings.size());
  for (std::size_t i = 0; i < graph.endings.size(); ++i) {
    endings.push_back(flow.reachable(i));
  }
  return endings;
}

} // namespace picalc::interleavings
