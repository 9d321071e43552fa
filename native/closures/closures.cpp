#include "native/closures/closures.hpp"

#include "native/closures/doubles.hpp"
#include "native/closures/integers.hpp"
#include "picalc/components.hpp"
#include "scheduler/layout.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace picalc::native {
namespace {

using Kind = ir::Procedure::Kind;
using Group = std::vector<ir::Allocation>;

constexpr std::size_t most_lifted_captures = 3;

/// A label is usually compiled into the code that jumps to it, where its captures are at hand anyway.
bool is_worth_lifting(const ir::Procedure& server, std::size_t captures) {
  const std::size_t arguments = server.parameters.size() + captures;
  if (server.kind == Kind::Label || captures <= 1) {
    return arguments <= scheduler::raw_argument_limit;
  }
  return captures <= most_lifted_captures && arguments <= scheduler::argument_registers;
}

class Converter {
public:
  Converter(const Unit& unit, ir::Program& program) : program_(program), lifted_(program.procedures.size()) {
    result_.usage = find_usage(unit, program);
    result_.integers = find_integers(program, usage());
    result_.doubles = find_doubles(program, usage());
    result_.globals = find_globals(program, usage());
  }

  Closures run() && {
    for (ir::Block& block : program_.blocks) {
      split_groups(block);
    }
    for (const ir::Procedure& procedure : program_.procedures) {
      result_.layouts.push_back(lay_out(procedure));
    }
    return std::move(result_);
  }

private:
  [[nodiscard]] const Usage& usage() const { return result_.usage; }

  void split_groups(ir::Block& block) {
    for (ir::Statement& statement : std::exchange(block.statements, {})) {
      const auto* allocate = std::get_if<ir::Allocate>(&statement);
      if (allocate == nullptr) {
        block.statements.push_back(std::move(statement));
        continue;
      }
      for (const std::vector<std::size_t>& members : strong_components(mentions_within(allocate->group))) {
        Group group;
        for (const std::size_t member : members) {
          group.push_back(allocate->group[member]);
        }
        consider_lifting(group);
        block.statements.emplace_back(ir::Allocate{std::move(group)});
      }
    }
  }

  [[nodiscard]] std::vector<std::vector<std::size_t>> mentions_within(const Group& group) const {
    std::unordered_map<Name, std::size_t> positions;
    for (const ir::Allocation& allocation : group) {
      positions.emplace(allocation.name, positions.size());
    }
    std::vector<std::vector<std::size_t>> edges(group.size());
    for (std::size_t member = 0; member < group.size(); ++member) {
      const auto mention = [&](Name name) {
        if (const auto found = positions.find(name); found != positions.end()) {
          edges[member].push_back(found->second);
        }
      };
      if (const auto* data = std::get_if<const Expression*>(&group[member].object)) {
        ir::for_each_name(**data, mention);
      } else if (const ir::Procedure* procedure = usage()[group[member].name].procedure()) {
        std::ranges::for_each(usage().free[procedure->index], mention);
      }
    }
    return edges;
  }

  /// Servers that call each other are lifted together, and all take the same captures.
  void consider_lifting(const Group& group) {
    std::vector<const ir::Procedure*> servers;
    std::vector<Name> free;
    for (const ir::Allocation& allocation : group) {
      const NameUsage& name = usage()[allocation.name];
      if (name.is_dynamic && !name.escapes && name.procedure() != nullptr && name.procedure()->is_server()) {
        servers.push_back(name.procedure());
        const std::vector<Name>& own = usage().free[name.procedure()->index];
        free.insert(free.end(), own.begin(), own.end());
      }
    }
    set_lifted(servers, std::vector<Name>{});
    const std::vector<Name> captures = expand(free);
    const bool lift =
        std::ranges::all_of(servers, [&](auto* each) { return is_worth_lifting(*each, captures.size()); });
    set_lifted(servers, lift ? std::optional(captures) : std::nullopt);
  }

  void set_lifted(const std::vector<const ir::Procedure*>& servers, const std::optional<std::vector<Name>>& captures) {
    for (const ir::Procedure* server : servers) {
      lifted_[server->index] = captures;
    }
  }

  /// Replaces each lifted server by what its callers must pass it.
  [[nodiscard]] std::vector<Name> expand(const std::vector<Name>& names) const {
    std::vector<Name> expanded;
    for (const Name name : names) {
      const ir::Procedure* procedure = usage()[name].procedure();
      if (procedure != nullptr && lifted_[procedure->index]) {
        expanded.insert(expanded.end(), lifted_[procedure->index]->begin(), lifted_[procedure->index]->end());
      } else {
        expanded.push_back(name);
      }
    }
    std::ranges::sort(expanded);
    expanded.erase(std::unique(expanded.begin(), expanded.end()), expanded.end());
    return expanded;
  }

  [[nodiscard]] Layout lay_out(const ir::Procedure& procedure) const {
    Layout layout;
    layout.arguments = procedure.parameters;
    if (const std::optional<std::vector<Name>>& captures = lifted_[procedure.index]) {
      layout.is_lifted = true;
      layout.arguments.insert(layout.arguments.end(), captures->begin(), captures->end());
      return layout;
    }
    const NameUsage& own = usage()[procedure.name];
    if (own.object && (own.is_dynamic || own.escapes)) {
      layout.arguments.insert(layout.arguments.begin(), procedure.name);
    }
    std::vector<Name> captures = expand(usage().free[procedure.index]);
    std::erase(captures, procedure.name);
    layout.selection = procedure.kind == Kind::Thunk ? selection_in(procedure, captures) : std::nullopt;
    place(procedure, layout.selection ? std::vector{layout.selection->data} : std::move(captures), layout);
    return layout;
  }

  /// The collector looks for the data in the thunk, so that holds even a global.
  [[nodiscard]] std::optional<Selection> selection_in(const ir::Procedure& thunk,
                                                      const std::vector<Name>& captures) const {
    const std::optional<Selection> selection = captures.size() <= 1 ? selection_of(thunk, usage()) : std::nullopt;
    if (!selection || selection->field > UINT16_MAX || selection->data == thunk.name ||
        result_.is_integer(selection->data)) {
      return std::nullopt;
    }
    const bool is_held =
        captures.empty() ? result_.globals.slots.contains(selection->data) : captures[0] == selection->data;
    return is_held ? selection : std::nullopt;
  }

  /// The runtime's words are described with CodeKind in scheduler/layout.hpp. A thunk needs one for its result.
  void place(const ir::Procedure& procedure, std::vector<Name> captures, Layout& layout) const {
    if (procedure.is_receiver()) {
      layout.words.resize(scheduler::receiver_links);
    } else if (procedure.kind == Kind::Thunk && (layout.selection || captures.empty())) {
      layout.words.resize(1);
    }
    const auto raws = std::ranges::stable_partition(captures, [&](Name name) { return !result_.is_integer(name); });
    layout.words.insert(layout.words.end(), captures.begin(), raws.begin());
    layout.values = layout.words.size();
    if (procedure.kind == Kind::Fork) {
      layout.words.emplace_back();
    }
    layout.words.insert(layout.words.end(), raws.begin(), raws.end());
  }

  ir::Program& program_;
  Closures result_;
  std::vector<std::optional<std::vector<Name>>> lifted_; ///< For each procedure that is lifted, its captures.
};

} // namespace

Closures convert_closures(const Unit& unit, ir::Program& program) { return Converter(unit, program).run(); }

} // namespace picalc::native
