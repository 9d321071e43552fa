#include "native/closures/globals.hpp"

#include "native/closures/graph.hpp"

#include <algorithm>
#include <utility>

namespace picalc::native {
namespace {

Graph paths_to_static_thunks(const ir::Program& program, const Usage& usage) {
  Graph graph = make_graph(program, usage, [](const ir::Block& /*block*/) { return true; });
  std::vector<std::size_t> thunks;
  for (const ir::Procedure& procedure : program.procedures) {
    if (usage.is_static_thunk(procedure)) {
      thunks.push_back(graph.node(procedure.name));
    }
  }
  const std::vector<bool> matters = graph.reversed().reached_from(std::move(thunks));
  for (std::vector<std::size_t>& targets : graph.edges) {
    std::erase_if(targets, [&](std::size_t target) { return !matters[target]; });
    std::ranges::sort(targets);
    targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
  }
  return graph;
}

void write_lists(const Graph& graph, const std::vector<bool>& live, Globals& globals) {
  std::size_t end = 1;
  for (std::size_t node = 0; node < graph.first_name; ++node) {
    const bool has_list = live[node] && !graph.edges[node].empty();
    globals.list_of.push_back(has_list ? std::exchange(end, end + 1 + graph.edges[node].size()) : 0);
  }
  const auto entry = [&](std::size_t target) -> scheduler::Word {
    return target < graph.first_name ? globals.list_of[target]
                                     : scheduler::global_reference(globals.slots.at(graph.name_at(target)));
  };
  globals.lists.push_back(0);
  for (std::size_t node = 0; node < graph.first_name; ++node) {
    if (globals.list_of[node] != 0) {
      globals.lists.push_back(graph.edges[node].size());
      std::ranges::transform(graph.edges[node], std::back_inserter(globals.lists), entry);
    }
  }
}

} // namespace

Globals find_globals(const ir::Program& program, const Usage& usage) {
  const Graph graph = paths_to_static_thunks(program, usage);
  const std::vector<bool> live = graph.reached_from({0});
  Globals globals;
  for (std::size_t node = graph.first_name; node < live.size(); ++node) {
    if (live[node]) {
      globals.slots.emplace(graph.name_at(node), globals.names.size());
      globals.names.push_back(graph.name_at(node));
    }
  }
  write_lists(graph, live, globals);
  return globals;
}

} // namespace picalc::native
