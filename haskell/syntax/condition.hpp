#pragma once

#include "picalc/source.hpp"

namespace picalc::haskell::syntax {

/// Whether the C expression of an `#if` at `position` is not zero. Its macros are expanded, so any name counts as 0.
bool condition_holds(const Source& source, std::string_view condition, Position position);

} // namespace picalc::haskell::syntax
