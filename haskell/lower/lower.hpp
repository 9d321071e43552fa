#pragma once

#include "haskell/options.hpp"
#include "haskell/program/program.hpp"
#include "picalc/lambda/term.hpp"

namespace picalc::haskell {

/// The closed term for a checked expression, with all the bindings that it reaches. Throws Refusal.
const lambda::Term* lower(Program& program, const kernel::Expression& entry, const Options& options);

} // namespace picalc::haskell
