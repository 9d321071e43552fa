#pragma once

// Which values can reach each term, and which terms its evaluation can lead to. See Note [Effects] in effects.hpp.

#include "optimizer/terms.hpp"

#include <array>
#include <unordered_map>

namespace picalc::optimizer {

struct Flow {
  /// A term or a variable.
  struct Node {
    Ref term = nullptr;
    /// The terms that made them. One stands for all integers, and one for each constructor without fields.
    Refs values{};
    std::vector<std::size_t> evaluates{};
    std::array<std::size_t, 2> operands{}; ///< What an operator, an application, an `if` or a `case` looks at.
    bool has_nonzero_divisor = false;
    bool is_knot = false; ///< A variable whose thunk can mention it.
  };

  std::vector<Node> nodes;
  std::unordered_map<Name, std::size_t> variables;
};

/// Nothing if the program has free variables, or the search runs past its budget.
std::optional<Flow> find_flow(Ref program);

} // namespace picalc::optimizer
