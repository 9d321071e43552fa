#include "encodings/interleavings/congruence.hpp"
#include "encodings/interleavings/graph.hpp"

#include <algorithm>
#include <deque>
#include <tuple>

namespace picalc::interleavings {
namespace {

/// Memory counts as effort too, so that one limit bounds both.
constexpr std::uint64_t effort_of_transition = 200;
constexpr std::uint64_t effort_of_kept_byte = 4;

class Searcher {
public:
  Searcher(Program& program, const ExploreOptions& options, const std::function<std::uint64_t(const State&)>& on_state)
      : program_(program), options_(options), on_state_(on_state) {}

  Graph run() && {
    try {
      vertex_of(reduction_.start(program_.whole()), {0, {}});
    } catch (const TooLarge&) {
      graph_.search = Report::Search::TooLarge;
    }
    for (std::size_t vertex = 0; vertex < graph_.vertices.size(); ++vertex) {
      expand(vertex, frontier_.front());
      frontier_.pop_front();
    }
    return std::move(graph_);
  }

private:
  void cut(std::size_t vertex, Report::Search reason) {
    graph_.search = reason;
    if (vertex < graph_.vertices.size()) {
      graph_.vertices[vertex].is_cut = true;
    }
  }

  void expand(std::size_t vertex, const State& state) {
    const Moves moves(program_, state);
    const std::uint64_t count = moves.size();
    if (count == 0) {
      graph_.vertices[vertex].rest = number_of(reduction_.at_rest(state));
    }
    for (std::uint64_t i = 0; i < count; ++i) {
      if (effort_ > options_.effort) {
        cut(vertex, Report::Search::OutOfEffort);
        break;
      }
      try {
        follow(vertex, state, moves[i]);
      } catch (const TooLarge&) {
        effort_ += effort_of_kept_byte * most_nodes;
        cut(vertex, Report::Search::TooLarge);
      }
    }
    std::vector<Graph::Edge>& edges = graph_.vertices[vertex].edges;
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    edges.shrink_to_fit();
  }

  void follow(std::size_t vertex, const State& state, const Move& move) {
    Transition transition = reduction_.take(state, move);
    effort_ += effort_of_transition + transition.printed.size() + transition.next.counts.size() +
               (effort_of_kept_byte * state.agents.size());
    const std::optional<std::size_t> target =
        transition.ending ? number_of(*transition.ending) : vertex_of(std::move(transition.next), {vertex, move});
    if (target) {
      const std::size_t channel = move.message ? state.agents[*move.message]->subjects.front() : Graph::no_channel;
      graph_.vertices[vertex].edges.push_back(
          {*target, transition.ending.has_value(), transition.rule, channel, number_of(transition.printed)});
    }
  }

  /// Nothing if the state is new, and beyond the bound.
  std::optional<std::size_t> vertex_of(State state, Graph::Vertex way) {
    Key key = key_of(program_, state);
    effort_ += key.effort + key.bytes.size();
    if (const auto found = vertices_.find(key.bytes); found != vertices_.end()) {
      return found->second;
    }
    if (graph_.vertices.size() >= options_.bound) {
      cut(way.parent, Report::Search::ReachedBound);
      return std::nullopt;
    }
    effort_ += (effort_of_kept_byte * key.bytes.size()) + on_state_(state);
    vertices_.emplace(std::move(key.bytes), graph_.vertices.size());
    graph_.vertices.push_back(std::move(way));
    frontier_.push_back(std::move(state));
    return graph_.vertices.size() - 1;
  }

  std::size_t number_of(const Ending& ending) {
    effort_ += effort_of_kept_byte * ending.text.size();
    const auto [entry, is_new] =
        endings_.try_emplace({ending.kind, ending.text, ending.position.offset}, graph_.endings.size());
    if (is_new) {
      graph_.endings.push_back(ending);
    }
    return entry->second;
  }

  std::size_t number_of(const std::string& line) {
    const auto [entry, is_new] = lines_.try_emplace(line, graph_.lines.size());
    if (is_new) {
      graph_.lines.push_back(line);
    }
    return entry->second;
  }

  Program& program_;
  const ExploreOptions& options_;
  const std::function<std::uint64_t(const State&)>& on_state_;
  Reduction reduction_{program_};
  Graph graph_;
  std::deque<State> frontier_; ///< The states of the vertices that are not yet expanded.
  std::unordered_map<std::string, std::size_t> vertices_;
  std::map<std::tuple<Ending::Kind, std::string, std::uint32_t>, std::size_t> endings_;
  std::unordered_map<std::string, std::size_t> lines_{{"", 0}};
  std::uint64_t effort_ = 0;
};

} // namespace

Graph search(Program& program, const ExploreOptions& options,
             const std::function<std::uint64_t(const State&)>& on_state) {
  return Searcher(program, options, on_state).run();
}

} // namespace picalc::interleavings
