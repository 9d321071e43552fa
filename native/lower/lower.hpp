#pragma once

#include "native/compile.hpp"
#include "native/ir.hpp"

namespace picalc::native {

/// Each name gets the representation that channel analysis allows.
ir::Program lower(Unit& unit, const pi::Process& process, const Options& options);

/// Each name gets the representation of its role; cps::check_named has the rules that make this right.
ir::Program lower(Unit& unit, const cps::Term& term);

} // namespace picalc::native
