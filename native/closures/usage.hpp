#pragma once

// Who binds and who mentions each name of a lowered program.

#include "native/ir.hpp"
#include "picalc/unit.hpp"

#include <vector>

namespace picalc::native {

/// Flat closures make some programs quadratic: n steps that each keep n variables. This bounds the whole.
inline constexpr std::size_t most_captures = 2'000'000;

struct NameUsage {
  const ir::Procedure* binder = nullptr;
  std::optional<ir::Object> object;
  bool escapes = false; ///< It is mentioned other than as the target of a Call.
  /// It is not known until the program runs. The others are objects that mention no dynamic name, which are laid out
  /// at compile time or are globals. A thunk is dynamic unless it is at the top level of a program for one node.
  bool is_dynamic = false;
  bool mentions_itself = false;
  bool loops = false; ///< A server whose own code may call it with nothing pushed.

  [[nodiscard]] const ir::Procedure* procedure() const {
    const auto* found = object ? std::get_if<const ir::Procedure*>(&*object) : nullptr;
    return found == nullptr ? nullptr : *found;
  }
};

struct Usage {
  std::vector<NameUsage> names;
  /// For each procedure, the dynamic names from outside that it or a procedure in it mentions, its own aside.
  std::vector<std::vector<Name>> free;

  const NameUsage& operator[](Name name) const { return names[index(name)]; }

  [[nodiscard]] bool is_static_thunk(const ir::Procedure& procedure) const {
    return procedure.kind == ir::Procedure::Kind::Thunk && !(*this)[procedure.name].is_dynamic;
  }

  /// The server that a Call's first operand names, or null.
  [[nodiscard]] const ir::Procedure* callee(const ir::Exit& exit) const;
};

/// Throws Refusal beyond `most_captures`.
Usage find_usage(const Unit& unit, const ir::Program& program);

} // namespace picalc::native
