#include "native/closures/usage.hpp"

#include "picalc/match.hpp"
#include "picalc/traversal.hpp"
#include "scheduler/layout.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <utility>

namespace picalc::native {
namespace {

using Kind = ir::Procedure::Kind;

/// A call inside more frames and labels than this is not in the same piece of code as their server.
constexpr int deepest_loop = 64;

class Finder {
public:
  Finder(const Unit& unit, const ir::Program& program)
      : unit_(unit), program_(program), users_(unit.symbols.name_count()), holders_(unit.symbols.name_count()) {
    usage_.names.resize(unit.symbols.name_count());
    usage_.free.resize(program.procedures.size());
  }

  Usage run() && {
    for (const ir::Procedure& procedure : program_.procedures) {
      bind_all(procedure.parameters, procedure);
    }
    for (const ir::Block& block : program_.blocks) {
      note_binders(block);
      note_mentions(block);
    }
    for (const ir::Block& block : program_.blocks) {
      note_loop(block);
    }
    note_thunks();
    while (!agenda_.empty()) {
      const Name name = agenda_.back();
      agenda_.pop_back();
      spread(name);
    }
    return std::move(usage_);
  }

private:
  NameUsage& of(Name name) { return usage_.names[index(name)]; }

  static bool may_be_static(const ir::Procedure& procedure) {
    return procedure.is_server() || procedure.kind == Kind::Suspension || procedure.kind == Kind::Task ||
           procedure.kind == Kind::Thunk;
  }

  /// Only a thunk that is made at most once can be a global. On several nodes, each would evaluate it for itself.
  void note_thunks() {
    const std::vector<bool> is_top_level = find_top_level();
    const bool is_distributed = (program_.image_flags & scheduler::Image::Distributed) != 0;
    for (const ir::Procedure& procedure : program_.procedures) {
      if (procedure.kind == Kind::Thunk && (is_distributed || !is_top_level[procedure.index])) {
        make_dynamic(procedure.name);
      }
    }
  }

  /// Main, and the frames and thunks of such code, and its labels that only such code jumps to. Each runs at most once.
  [[nodiscard]] std::vector<bool> find_top_level() const {
    std::vector<std::size_t> awaited(program_.procedures.size());
    std::vector<std::vector<std::size_t>> waiters(awaited.size());
    for (const ir::Procedure& procedure : program_.procedures) {
      for (const ir::Procedure* starter : starters_of(procedure)) {
        ++awaited[procedure.index];
        waiters[starter->index].push_back(procedure.index);
      }
    }
    std::vector<bool> found(awaited.size());
    for (std::vector<std::size_t> agenda{0}; !agenda.empty();) {
      const std::size_t next = agenda.back();
      agenda.pop_back();
      found[next] = true;
      std::ranges::copy_if(waiters[next], std::back_inserter(agenda),
                           [&](std::size_t each) { return --awaited[each] == 0; });
    }
    return found;
  }

  /// None if the procedure may run many times whoever starts it.
  [[nodiscard]] std::vector<const ir::Procedure*> starters_of(const ir::Procedure& procedure) const {
    if (procedure.kind == Kind::Label) {
      return users_[index(procedure.name)];
    }
    const bool runs_once = procedure.is_frame() || procedure.kind == Kind::Thunk;
    return runs_once ? std::vector{procedure.parent} : std::vector<const ir::Procedure*>{};
  }

  void make_dynamic(Name name) {
    if (!std::exchange(of(name).is_dynamic, true)) {
      agenda_.push_back(name);
    }
  }

  void bind_all(const std::vector<Name>& names, const ir::Procedure& binder) {
    for (const Name name : names) {
      of(name).binder = &binder;
      make_dynamic(name);
    }
  }

  void note_binders(const ir::Block& block) {
    for (const ir::Statement& statement : block.statements) {
      if (const auto* let = std::get_if<ir::Let>(&statement)) {
        bind_all({let->name}, *block.procedure);
      } else if (const auto* allocate = std::get_if<ir::Allocate>(&statement)) {
        for (const ir::Allocation& allocation : allocate->group) {
          note_object(allocation, *block.procedure);
        }
      }
    }
    for (const Arm<ir::Block>& arm : block.exit.arms) {
      bind_all(binders(arm.pattern), *block.procedure);
    }
  }

  void note_object(const ir::Allocation& allocation, const ir::Procedure& binder) {
    of(allocation.name).binder = &binder;
    of(allocation.name).object = allocation.object;
    const ir::Procedure* procedure = of(allocation.name).procedure();
    if (const auto* data = std::get_if<const Expression*>(&allocation.object)) {
      ir::for_each_name(**data, [&](Name field) { holders_[index(field)].push_back(allocation.name); });
    } else if (procedure == nullptr || !may_be_static(*procedure)) {
      make_dynamic(allocation.name);
    }
  }

  void note_mentions(const ir::Block& block) {
    const ir::Expressions all = ir::expressions_of(block);
    const std::size_t target = all.size() - block.exit.operands.size();
    for (std::size_t position = 0; position < all.size(); ++position) {
      ir::for_each_name(*all[position], [&](Name name) {
        users_[index(name)].push_back(block.procedure);
        of(name).escapes |= position != target || block.exit.kind != ir::Exit::Kind::Call;
      });
    }
  }

  void note_loop(const ir::Block& block) {
    const ir::Procedure* callee = usage_.callee(block.exit);
    if (callee == nullptr || std::ranges::any_of(block.statements, ir::is_push)) {
      return;
    }
    const ir::Procedure* caller = block.procedure;
    for (int depth = 0;
         depth < deepest_loop && (caller->is_frame() || caller->kind == ir::Procedure::Kind::Label) && caller != callee;
         ++depth) {
      caller = caller->parent;
    }
    of(callee->name).loops |= caller == callee;
  }

  /// Every procedure between a dynamic name's binder and a mention captures it, and so is dynamic itself.
  void spread(Name name) {
    for (const Name data : holders_[index(name)]) {
      make_dynamic(data);
    }
    for (const ir::Procedure* user : users_[index(name)]) {
      for (; user != of(name).binder && user->name != name && capture(*user, name); user = user->parent) {
        make_dynamic(user->name);
      }
      of(name).mentions_itself |= user->name == name;
    }
  }

  /// Returns false if the procedure has it already.
  bool capture(const ir::Procedure& procedure, Name name) {
    std::vector<Name>& free = usage_.free[procedure.index];
    if (!free.empty() && free.back() == name) {
      return false;
    }
    if (++captures_ > most_captures) {
      unit_.source.refuse(procedure.position,
                          fmt::format("the closures of this program would hold more than {} variables in all; keep "
                                      "fewer variables alive at once, for example in a list",
                                      most_captures));
    }
    free.push_back(name);
    return true;
  }

  const Unit& unit_;
  const ir::Program& program_;
  Usage usage_;
  std::vector<std::vector<const ir::Procedure*>> users_;
  std::vector<std::vector<Name>> holders_; ///< The data that has the name as a field.
  std::vector<Name> agenda_;
  std::size_t captures_ = 0;
};

} // namespace

const ir::Procedure* Usage::callee(const ir::Exit& exit) const {
  const std::optional<Name> name = exit.kind == ir::Exit::Kind::Call ? ir::name_of(*exit.operands[0]) : std::nullopt;
  const ir::Procedure* procedure = name ? (*this)[*name].procedure() : nullptr;
  return procedure != nullptr && procedure->is_server() ? procedure : nullptr;
}

Usage find_usage(const Unit& unit, const ir::Program& program) { return Finder(unit, program).run(); }

} // namespace picalc::native
