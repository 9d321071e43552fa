#pragma once

#include "encodings/interleavings/reduction.hpp"

namespace picalc::interleavings {

/// The states that a breadth-first search met, in that order. Only the way to each is kept, not the state.
struct Graph {
  struct Edge {
    std::size_t target; ///< A vertex, or an ending if `ends`.
    bool ends;
    std::string_view rule;
    std::size_t channel; ///< Of the message, if the rule takes one.
    std::size_t line;    ///< What it prints, among `lines`.

    auto operator<=>(const Edge&) const = default;
  };

  struct Vertex {
    std::size_t parent;
    Move move;                         ///< From the parent.
    std::vector<Edge> edges{};         ///< Each once.
    std::optional<std::size_t> rest{}; ///< Its ending, if it has no moves.
    bool is_cut = false;               ///< Some of its moves were not followed.
  };

  static constexpr std::size_t no_channel = SIZE_MAX;

  std::vector<Vertex> vertices;
  std::vector<Ending> endings;
  std::vector<std::string> lines{""};
  Report::Search search = Report::Search::Complete;
};

/// Calls `on_state` for each vertex, in order. What it returns is added to the effort.
Graph search(Program& program, const ExploreOptions& options,
             const std::function<std::uint64_t(const State&)>& on_state);

/// Such as `the search was complete`.
std::string_view describe(Report::Search search);

} // namespace picalc::interleavings
