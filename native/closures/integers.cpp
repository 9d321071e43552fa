#include "native/closures/integers.hpp"

#include "scheduler/layout.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

/// Assumes the best of every parameter, which lets a loop pass one to itself.
std::vector<bool> candidates(const ir::Program& program, const Usage& usage) {
  std::vector<bool> integers(usage.names.size());
  for (const ir::Procedure& procedure : program.procedures) {
    if (procedure.is_server() && !usage[procedure.name].escapes) {
      const std::size_t count = std::min(procedure.parameters.size(), scheduler::raw_argument_limit - 1);
      std::for_each_n(procedure.parameters.begin(), count, [&](Name name) { integers[index(name)] = true; });
    }
  }
  for (const ir::Block& block : program.blocks) {
    for (const ir::Statement& statement : block.statements) {
      if (const auto* let = std::get_if<ir::Let>(&statement)) {
        integers[index(let->name)] = ir::computes_integer(*let->value);
      }
    }
  }
  return integers;
}

} // namespace

std::vector<bool> find_integers(const ir::Program& program, const Usage& usage) {
  std::vector<bool> integers = candidates(program, usage);
  std::vector<std::vector<Name>> passed_to(integers.size());
  std::vector<Name> refuted;
  for (const ir::Block& block : program.blocks) {
    const ir::Procedure* callee = usage.callee(block.exit);
    for (std::size_t position = 0; callee != nullptr && position < callee->parameters.size(); ++position) {
      const Expression& argument = *block.exit.operands.at(1 + position);
      if (const std::optional<Name> name = ir::name_of(argument); name && integers[index(*name)]) {
        passed_to[index(*name)].push_back(callee->parameters[position]);
      } else if (!ir::computes_integer(argument)) {
        refuted.push_back(callee->parameters[position]);
      }
    }
  }
  while (!refuted.empty()) {
    const std::size_t name = index(refuted.back());
    refuted.pop_back();
    if (integers[name]) {
      integers[name] = false;
      refuted.insert(refuted.end(), passed_to[name].begin(), passed_to[name].end());
    }
  }
  return integers;
}

} // namespace picalc::native
