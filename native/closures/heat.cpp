#include "native/closures/heat.hpp"

#include "native/closures/graph.hpp"
#include "picalc/components.hpp"

#include <algorithm>
#include <unordered_map>

namespace picalc::native {
namespace {

/// The blocks that do nothing but prepare a failure.
class Doom {
public:
  explicit Doom(const Usage& usage) : usage_(usage) {}

  bool awaits(const ir::Block& block) {
    if (const auto [entry, is_new] = known_.try_emplace(&block, false); !is_new) {
      return entry->second;
    }
    return known_[&block] = std::ranges::all_of(block.statements, prepares) && awaits(block.exit);
  }

private:
  static bool prepares(const ir::Statement& statement) {
    return std::holds_alternative<ir::Allocate>(statement) || std::holds_alternative<ir::Let>(statement);
  }

  bool awaits(const ir::Exit& exit) {
    if (const ir::Procedure* callee = usage_.callee(exit)) {
      return awaits(*callee->body);
    }
    if (!exit.arms.empty()) {
      return std::ranges::all_of(exit.arms, [&](const Arm<ir::Block>& arm) { return awaits(*arm.body); });
    }
    return exit.kind == ir::Exit::Kind::Raise || exit.kind == ir::Exit::Kind::Fail;
  }

  const Usage& usage_;
  std::unordered_map<const ir::Block*, bool> known_;
};

bool has_unknown_callers(const ir::Procedure& procedure, const Usage& usage) {
  using Kind = ir::Procedure::Kind;
  return procedure.kind == Kind::ReplicatedReceiver || procedure.kind == Kind::Suspension ||
         (procedure.is_server() && usage[procedure.name].escapes);
}

std::vector<std::size_t> nodes_in_cycles(const Graph& graph) {
  std::vector<std::size_t> nodes;
  for (const std::vector<std::size_t>& component : strong_components(graph.edges)) {
    if (component.size() > 1 || std::ranges::count(graph.edges[component[0]], component[0]) > 0) {
      nodes.insert(nodes.end(), component.begin(), component.end());
    }
  }
  return nodes;
}

} // namespace

std::vector<bool> find_hot(const ir::Program& program, const Usage& usage) {
  Doom doom(usage);
  Graph graph = make_graph(program, usage, [&](const ir::Block& block) { return !doom.awaits(block); });
  const std::vector<bool> is_expected = graph.reached_from({0});
  std::vector<std::size_t> sources;
  for (const ir::Procedure& procedure : program.procedures) {
    if (usage.is_static_thunk(procedure)) {
      graph.edges[graph.node(procedure.name)].clear();
    } else if (has_unknown_callers(procedure, usage)) {
      sources.push_back(procedure.index);
    }
  }
  std::ranges::copy(nodes_in_cycles(graph), std::back_inserter(sources));
  std::erase_if(sources, [&](std::size_t node) { return !is_expected[node]; });
  std::vector<bool> hot = graph.reached_from(std::move(sources));
  hot.resize(graph.first_name);
  return hot;
}

} // namespace picalc::native
