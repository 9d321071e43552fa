#pragma once

// Note [Curried functions]
// A function that is used as a value takes one argument, and may return the next function. Taken literally, `f a b`
// would cost a frame and a closure. So a function that does nothing but return another is merged with it, and a call
// whose result is only called again passes both arguments at once, in an Apply. That compares their number with the
// closure's arity. If they differ, shared code keeps the surplus in a frame, or too few in a partial application
// (Marlow and Peyton Jones, "Making a fast curry").
//
// Channel analysis has shown that every message on a name with a Stack parameter has one length, so a merged function
// is reached only by calls that had one argument.

#include "native/ir.hpp"
#include "picalc/unit.hpp"

namespace picalc::native {

/// What is merged away is left empty, and nothing refers to it.
void merge_curried(const Unit& unit, ir::Program& program);

} // namespace picalc::native
