#pragma once

// Note [Delayed substitution]
// A continuation is substituted into both arms of a branch, so a CPS term doubles with each `if` that waits, while the
// work of a step does not. A state therefore keeps its substitution as an environment. Printing carries it out, and
// gives the very term of the figure.

#include "picalc/cps/term.hpp"
#include "picalc/reference/run.hpp"

#include <deque>
#include <optional>

namespace picalc::steps {

struct CpsClosure {
  const cps::Lambda* lambda;
  reference::Environment environment;
};

/// A λ that has been passed as it is, or a name that `new` has made. A Handle of the kind Function is the index of one.
/// One of the kind Channel is `ret` or a free variable, by the index of its Name.
struct CpsObject {
  std::optional<NameInfo> name;
  std::optional<CpsClosure> value; ///< A name has none before its assignment, or after the one use of `:=1`.
};

struct CpsState {
  const Symbols& symbols;
  std::deque<CpsObject> objects{};

  /// The term inside the binding context.
  const cps::Term* term = nullptr;
  reference::Environment environment = nullptr;

  // If it is an application, what earlier steps have put in the place of its parts.
  std::optional<CpsClosure> head{};
  std::optional<std::vector<reference::Value>> arguments{};
};

reference::Value value_of(Name name, reference::Environment environment);

/// The term inside the binding context, and the assignment that a name has. Both throw TooLarge.
std::string print_focus(const CpsState& state);
std::string print_assignment(const CpsState& state, std::size_t object);

} // namespace picalc::steps
