#pragma once

// What leads to what in a lowered program.

#include "native/closures/usage.hpp"

#include <functional>
#include <vector>

namespace picalc::native {

/// The nodes are the procedures, by index, and then the names. A procedure leads to those that it calls, pushes or
/// allocates, and to the static names that it mentions otherwise. A static name leads to its procedure or its fields.
struct Graph {
  std::size_t first_name;
  std::vector<std::vector<std::size_t>> edges;

  [[nodiscard]] std::size_t node(Name name) const { return first_name + index(name); }
  [[nodiscard]] Name name_at(std::size_t node) const { return static_cast<Name>(node - first_name); }

  /// For each node, whether a path from one of `starts` gets there.
  [[nodiscard]] std::vector<bool> reached_from(std::vector<std::size_t> starts) const;
  [[nodiscard]] Graph reversed() const;
};

/// Only the blocks that `counts` accepts make edges from their procedures.
Graph make_graph(const ir::Program& program, const Usage& usage, const std::function<bool(const ir::Block&)>& counts);

} // namespace picalc::native
