#include "native/closures/currying.hpp"

#include "scheduler/layout.hpp"

#include <algorithm>
#include <ranges>
#include <span>
#include <utility>

namespace picalc::native {
namespace {

/// With the closure, they fill the registers.
constexpr std::size_t most_merged = scheduler::argument_registers - 1;

const ir::Procedure* sole_procedure(const ir::Block& block) {
  const auto* objects = block.statements.size() == 1 ? std::get_if<ir::Allocate>(block.statements.data()) : nullptr;
  const auto* procedure = objects != nullptr && objects->group.size() == 1
                              ? std::get_if<const ir::Procedure*>(&objects->group[0].object)
                              : nullptr;
  return procedure == nullptr ? nullptr : *procedure;
}

/// Whether nothing can tell when it is done.
bool is_inert(const ir::Statement& statement) {
  return std::holds_alternative<ir::Allocate>(statement) || ir::is_push(statement);
}

class Merger {
public:
  Merger(const Unit& unit, ir::Program& program)
      : program_(program), mentions_(unit.symbols.name_count()), known_(unit.symbols.name_count()),
        heirs_(program.procedures.size()) {
    for (const ir::Block& block : program.blocks) {
      for (const Expression* expression : ir::expressions_of(block)) {
        ir::for_each_name(*expression, [&](Name name) { ++mentions_[index(name)]; });
      }
    }
  }

  /// What is inside comes later in the program, and is merged first.
  void run() {
    for (ir::Procedure& procedure : std::views::reverse(program_.procedures)) {
      known_[index(procedure.name)] = &procedure;
      merge_function(procedure);
    }
    if (program_.largest_curried == 1) {
      return;
    }
    for (ir::Block& block : std::views::reverse(program_.blocks)) {
      merge_call(block);
    }
    for (ir::Procedure& procedure : program_.procedures) {
      heirs_[procedure.index] =
          heirs_[procedure.index] == nullptr ? &procedure : heirs_[heirs_[procedure.index]->index];
      procedure.parent = procedure.parent == nullptr ? nullptr : heirs_[procedure.parent->index];
    }
    for (ir::Block& block : program_.blocks) {
      block.procedure = heirs_[block.procedure->index];
    }
  }

private:
  [[nodiscard]] bool only_use_is_first_operand(Name name, const ir::Exit& exit) const {
    return mentions_[index(name)] == 1 && !exit.operands.empty() && ir::name_of(*exit.operands[0]) == name;
  }

  /// Returns the body, which now belongs to the procedure round it.
  ir::Block dissolve(const ir::Procedure& procedure) {
    heirs_[procedure.index] = procedure.parent;
    program_.procedures[procedure.index].parameters.clear();
    return std::exchange(*procedure.body, ir::Block{&procedure, {}, {}});
  }

  void merge_function(ir::Procedure& outer) {
    const ir::Procedure* inner = outer.is_curried ? sole_procedure(*outer.body) : nullptr;
    const ir::Exit& exit = outer.body->exit;
    if (inner == nullptr || !inner->is_curried || inner->parameters.size() == most_merged ||
        exit.kind != ir::Exit::Kind::Return || exit.operands.size() != 1 ||
        !only_use_is_first_operand(inner->name, exit)) {
      return;
    }
    outer.parameters.insert(outer.parameters.end(), inner->parameters.begin(), inner->parameters.end());
    *outer.body = dissolve(*inner);
    program_.largest_curried = std::max(program_.largest_curried, outer.parameters.size());
  }

  void merge_call(ir::Block& block) {
    ir::Exit& exit = block.exit;
    if (exit.kind != ir::Exit::Kind::Call || exit.operands.size() != 2) {
      return;
    }
    const std::optional<Name> head = ir::name_of(*exit.operands[0]);
    const ir::Procedure* callee = head ? known_[index(*head)] : nullptr;
    if (callee != nullptr && callee->is_server() && callee->parameters.size() == 1) {
      return;
    }
    exit.applications = {exit.position};
    take_next_arguments(block);
    const bool is_saturated = callee != nullptr && callee->parameters.size() == exit.applications.size();
    exit.kind = is_saturated ? ir::Exit::Kind::Call : ir::Exit::Kind::Apply;
  }

  void take_next_arguments(ir::Block& block) {
    const auto* push = block.statements.empty() ? nullptr : std::get_if<ir::Push>(&block.statements.back());
    if (push == nullptr || !only_applies(*push->frame)) {
      return;
    }
    const ir::Block next = dissolve(*push->frame);
    block.statements.pop_back();
    block.statements.insert(block.statements.end(), next.statements.begin(), next.statements.end());
    ir::Exit& exit = block.exit;
    exit.operands.insert(exit.operands.end(), next.exit.operands.begin() + 1, next.exit.operands.end());
    exit.applications.insert(exit.applications.end(), next.exit.applications.begin(), next.exit.applications.end());
  }

  [[nodiscard]] bool only_applies(const ir::Procedure& frame) const {
    const ir::Exit& exit = frame.body->exit;
    return frame.kind == ir::Procedure::Kind::Frame && frame.parameters.size() == 1 &&
           exit.kind == ir::Exit::Kind::Apply && exit.applications.size() < most_merged &&
           only_use_is_first_operand(frame.parameters[0], exit) &&
           std::ranges::all_of(frame.body->statements, is_inert) &&
           std::ranges::all_of(exit.operands, [](const Expression* operand) { return ir::is_atom(*operand); });
  }

  ir::Program& program_;
  std::vector<std::uint32_t> mentions_;
  std::vector<const ir::Procedure*> known_; ///< By name.
  std::vector<const ir::Procedure*> heirs_; ///< For a procedure that has been dissolved, the one that has its body.
};

} // namespace

void merge_curried(const Unit& unit, ir::Program& program) { Merger(unit, program).run(); }

} // namespace picalc::native
