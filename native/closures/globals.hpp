#pragma once

// Which static names are globals, and which of those each procedure may need. See Note [Globals] in
// scheduler/globals.hpp.

#include "native/closures/usage.hpp"
#include "scheduler/layout.hpp"

#include <optional>
#include <unordered_map>
#include <vector>

namespace picalc::native {

struct Globals {
  std::vector<Name> names; ///< By slot.
  std::unordered_map<Name, std::uint32_t> slots;
  std::vector<scheduler::Word> lists; ///< As scheduler::GlobalPlan has them.
  std::vector<std::uint32_t> list_of; ///< For each procedure, its CodeInfo::globals.

  [[nodiscard]] std::optional<std::uint32_t> slot_of(Name name) const {
    const auto found = slots.find(name);
    return found == slots.end() ? std::nullopt : std::optional(found->second);
  }
};

/// The globals are the thunks that are not dynamic, and the static objects from which one of those can be reached.
Globals find_globals(const ir::Program& program, const Usage& usage);

} // namespace picalc::native
