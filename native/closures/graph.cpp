#include "native/closures/graph.hpp"

#include "picalc/match.hpp"

#include <span>

namespace picalc::native {
namespace {

class GraphMaker {
public:
  GraphMaker(Graph& graph, const Usage& usage) : graph_(graph), usage_(usage) {}

  void note(const ir::Block& block, std::vector<std::size_t>& edges) {
    for (const ir::Statement& statement : block.statements) {
      match(
          statement, [&](const ir::Let& form) { note({&form.value, 1}, edges); },
          [&](const ir::Push& form) { edges.push_back(form.frame->index); },
          [&](const ir::Allocate& form) { note(form, edges); },
          [&](const ir::Effect& form) { note(form.operands, edges); });
    }
    const ir::Procedure* callee = usage_.callee(block.exit);
    if (callee != nullptr) {
      edges.push_back(callee->index);
    }
    note(std::span(block.exit.operands).subspan(callee != nullptr ? 1 : 0), edges);
  }

private:
  void note(std::span<const Expression* const> expressions, std::vector<std::size_t>& edges) const {
    for (const Expression* expression : expressions) {
      ir::for_each_name(*expression, [&](Name name) {
        if (!usage_[name].is_dynamic) {
          edges.push_back(graph_.node(name));
        }
      });
    }
  }

  void note(const ir::Allocate& statement, std::vector<std::size_t>& makers_edges) {
    for (const ir::Allocation& allocation : statement.group) {
      const NameUsage& name = usage_[allocation.name];
      std::vector<std::size_t>& edges = name.is_dynamic ? makers_edges : graph_.edges[graph_.node(allocation.name)];
      if (const auto* data = std::get_if<const Expression*>(&allocation.object)) {
        note({data, 1}, edges);
      } else if (const ir::Procedure* procedure = name.procedure()) {
        edges.push_back(procedure->index);
      }
    }
  }

  Graph& graph_;
  const Usage& usage_;
};

} // namespace

std::vector<bool> Graph::reached_from(std::vector<std::size_t> starts) const {
  std::vector<bool> reached(edges.size());
  while (!starts.empty()) {
    const std::size_t next = starts.back();
    starts.pop_back();
    if (!reached[next]) {
      reached[next] = true;
      starts.insert(starts.end(), edges[next].begin(), edges[next].end());
    }
  }
  return reached;
}

Graph Graph::reversed() const {
  Graph result{first_name, std::vector<std::vector<std::size_t>>(edges.size())};
  for (std::size_t from = 0; from < edges.size(); ++from) {
    for (const std::size_t to : edges[from]) {
      result.edges[to].push_back(from);
    }
  }
  return result;
}

Graph make_graph(const ir::Program& program, const Usage& usage, const std::function<bool(const ir::Block&)>& counts) {
  const std::size_t first_name = program.procedures.size();
  Graph graph{first_name, std::vector<std::vector<std::size_t>>(first_name + usage.names.size())};
  std::vector<std::size_t> ignored;
  for (const ir::Block& block : program.blocks) {
    GraphMaker(graph, usage).note(block, counts(block) ? graph.edges[block.procedure->index] : ignored);
  }
  return graph;
}

} // namespace picalc::native
