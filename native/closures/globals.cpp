#include "native/closures/globals.hpp"

#include "picalc/match.hpp"

#include <algorithm>
#include <span>
#include <utility>

namespace picalc::native {
namespace {

/// The nodes of its graph are the procedures, and then the names.
class GlobalFinder {
public:
  GlobalFinder(const ir::Program& program, const Usage& usage)
      : program_(program), usage_(usage), first_name_(program.procedures.size()),
        edges_(first_name_ + usage.names.size()) {}

  Globals run() && {
    for (const ir::Block& block : program_.blocks) {
      note(block);
    }
    const std::vector<bool> matters = reach_thunks();
    for (std::vector<std::size_t>& targets : edges_) {
      std::erase_if(targets, [&](std::size_t target) { return !matters[target]; });
      std::ranges::sort(targets);
      targets.erase(std::unique(targets.begin(), targets.end()), targets.end());
    }
    const std::vector<bool> live = closure_of({0}, edges_);
    for (std::size_t node = first_name_; node < edges_.size(); ++node) {
      if (live[node]) {
        globals_.slots.emplace(name_at(node), globals_.names.size());
        globals_.names.push_back(name_at(node));
      }
    }
    write_lists(live);
    return std::move(globals_);
  }

private:
  using Graph = std::vector<std::vector<std::size_t>>;

  [[nodiscard]] Name name_at(std::size_t node) const { return static_cast<Name>(node - first_name_); }

  static std::vector<bool> closure_of(std::vector<std::size_t> agenda, const Graph& graph) {
    std::vector<bool> reached(graph.size());
    while (!agenda.empty()) {
      const std::size_t node = agenda.back();
      agenda.pop_back();
      if (!reached[node]) {
        reached[node] = true;
        agenda.insert(agenda.end(), graph[node].begin(), graph[node].end());
      }
    }
    return reached;
  }

  void mention(std::size_t user, const Expression& expression) {
    ir::for_each_name(expression, [&](Name name) {
      if (!usage_[name].is_dynamic) {
        edges_[user].push_back(first_name_ + index(name));
      }
    });
  }

  void note(const ir::Block& block) {
    const std::size_t user = block.procedure->index;
    for (const ir::Statement& statement : block.statements) {
      match(
          statement, [&](const ir::Let& form) { mention(user, *form.value); },
          [&](const ir::Push& form) { edges_[user].push_back(form.frame->index); },
          [&](const ir::Allocate& form) {
            std::ranges::for_each(form.group, [&](const ir::Allocation& each) { note(user, each); });
          },
          [&](const ir::Effect& form) { note(user, form.operands); });
    }
    const ir::Procedure* callee = usage_.callee(block.exit);
    if (callee != nullptr) {
      edges_[user].push_back(callee->index);
    }
    note(user, std::span(block.exit.operands).subspan(callee != nullptr ? 1 : 0));
  }

  void note(std::size_t user, std::span<const Expression* const> operands) {
    for (const Expression* operand : operands) {
      mention(user, *operand);
    }
  }

  /// What a static object needs is needed by those who mention it, and not by the code that defines it.
  void note(std::size_t maker, const ir::Allocation& allocation) {
    const NameUsage& name = usage_[allocation.name];
    const std::size_t user = name.is_dynamic ? maker : first_name_ + index(allocation.name);
    if (const auto* data = std::get_if<const Expression*>(&allocation.object)) {
      mention(user, **data);
    } else if (const ir::Procedure* procedure = name.procedure()) {
      edges_[user].push_back(procedure->index);
      if (!name.is_dynamic && procedure->kind == ir::Procedure::Kind::Thunk) {
        thunks_.push_back(user);
      }
    }
  }

  [[nodiscard]] std::vector<bool> reach_thunks() const {
    Graph users(edges_.size());
    for (std::size_t user = 0; user < edges_.size(); ++user) {
      for (const std::size_t target : edges_[user]) {
        users[target].push_back(user);
      }
    }
    return closure_of(thunks_, users);
  }

  void write_lists(const std::vector<bool>& live) {
    std::size_t end = 1;
    for (std::size_t node = 0; node < first_name_; ++node) {
      const bool has_list = live[node] && !edges_[node].empty();
      globals_.list_of.push_back(has_list ? std::exchange(end, end + 1 + edges_[node].size()) : 0);
    }
    globals_.lists.push_back(0);
    for (std::size_t node = 0; node < first_name_; ++node) {
      if (globals_.list_of[node] != 0) {
        write_list(edges_[node]);
      }
    }
  }

  void write_list(const std::vector<std::size_t>& targets) {
    globals_.lists.push_back(targets.size());
    for (const std::size_t target : targets) {
      globals_.lists.push_back(target < first_name_ ? globals_.list_of[target]
                                                    : scheduler::global_reference(globals_.slots.at(name_at(target))));
    }
  }

  const ir::Program& program_;
  const Usage& usage_;
  std::size_t first_name_;
  Graph edges_;
  std::vector<std::size_t> thunks_;
  Globals globals_;
};

} // namespace

Globals find_globals(const ir::Program& program, const Usage& usage) { return GlobalFinder(program, usage).run(); }

} // namespace picalc::native
