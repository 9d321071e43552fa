#pragma once

#include "native/emit/module.hpp"

namespace picalc::native {

/// Defines a piece of code: its CodeInfo, its poll, the way it gets at its captures, and its body. With
/// `copy_frames` it spends code on speed, as Note [Frames are pushed late] in body.hpp describes.
void emit_piece(Module& module, Piece piece, bool copy_frames);

} // namespace picalc::native
