#pragma once

// Note [Closure conversion]
// Every closure and frame is flat: it holds the dynamic names that its own code can still need, and nothing else. So no
// value lives longer than the program's text says, which is what makes the conversion safe for space.
//
// A server that is only ever called needs no closure if its callers can pass what it captures as further arguments.
// That is done while the arguments stay in registers, and the callers' own closures grow by little.

#include "native/closures/globals.hpp"
#include "native/closures/idioms.hpp"
#include "native/closures/usage.hpp"

#include <optional>
#include <vector>

namespace picalc::native {

struct Layout {
  /// The words after the header: values, then untagged integers. An empty one is for the runtime.
  std::vector<std::optional<Name>> words;
  std::size_t values = 0;

  /// The arguments of its code: its own closure unless it can do without, its parameters, and if it is lifted what it
  /// captures.
  std::vector<Name> arguments;
  bool is_lifted = false;
  std::optional<Selection> selection;
};

struct Closures {
  Usage usage;
  std::vector<bool> integers;
  std::vector<bool> doubles;
  Globals globals;
  std::vector<Layout> layouts;

  const Layout& operator[](const ir::Procedure& procedure) const { return layouts[procedure.index]; }
  [[nodiscard]] bool is_integer(Name name) const { return integers[index(name)]; }
  [[nodiscard]] bool is_double(Name name) const { return is_integer(name) && doubles[index(name)]; }
};

/// Also splits each Allocate into the smallest groups possible, in an order in which none mentions a later one that
/// is dynamic. Throws Refusal.
Closures convert_closures(const Unit& unit, ir::Program& program);

} // namespace picalc::native
