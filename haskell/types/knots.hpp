#pragma once

// Note [Knots]
// With `instance Show (f (Fix f)) => Show (Fix f)`, the search for `Show (Fix (Either e))` comes back to itself. The
// lowering needs evidence to be a finite tree, so the cycle becomes an instance of its own. Its context is whatever the
// cycle needs from outside, here `Show e`. It borrows the methods of one turn of the cycle, as a newtype borrows those
// of its representation, and the lowering follows that only when it needs a method.

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// `repeats` are the Open parts of `evidence` that stand for `constraint` again.
void tie_knot(Program& program, Evidence& evidence, Type* constraint, const Evidences& repeats);

} // namespace picalc::haskell
