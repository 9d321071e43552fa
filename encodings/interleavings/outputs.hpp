#pragma once

#include "encodings/interleavings/graph.hpp"

namespace picalc::interleavings {

/// Each ending of the graph, with what can have been printed on the way to it. Output is no part of a state, or a
/// loop that prints would never close.
std::vector<Report::Reachable> endings_with_outputs(const Graph& graph);

} // namespace picalc::interleavings
