#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <unordered_map>

namespace picalc::encodings::one_pass {

struct Prepared {
  const lambda::Term* term;
  /// What the user called each value of a `let` or a strict binding, whether or not the binding is still there.
  std::unordered_map<const lambda::Term*, Name> binders;
};

/// Rewrites the program so that the translation can decide everything locally:
/// - `par a b` becomes b, unless it is to spark;
/// - a `let` that is the body of a `let` is merged with it;
/// - under call-by-need, a binding that is used once, and not under a λ or in a loop, moves to its use;
/// - and where a binding is used only to select fields, each selection is bound beside it. Inside a larger thunk it
///   would keep all the fields alive, but the collector resolves one that is a thunk by itself.
Prepared prepare(Unit& unit, const lambda::Term& program, Strategy strategy, bool parallel);

} // namespace picalc::encodings::one_pass
