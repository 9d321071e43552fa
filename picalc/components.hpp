#pragma once

#include <cstddef>
#include <vector>

namespace picalc {

/// The strongly connected components of a graph, each after all that it reaches and otherwise in the order of the
/// nodes. `edges[i]` lists the nodes that node i points to.
std::vector<std::vector<std::size_t>> strong_components(std::vector<std::vector<std::size_t>> edges);

} // namespace picalc
