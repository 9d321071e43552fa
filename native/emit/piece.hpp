#pragma once

#include "native/emit/module.hpp"

namespace picalc::native {

/// Defines a piece of code: its CodeInfo, its poll, the way it gets at its captures, and its body.
void emit_piece(Module& module, Piece piece);

} // namespace picalc::native
