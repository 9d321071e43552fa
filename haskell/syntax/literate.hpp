#pragma once

#include "haskell/syntax/text.hpp"
#include "picalc/source.hpp"

namespace picalc::haskell::syntax {

/// Overwrites all but the code of a literate file with spaces (section 10.4 of the Report). Directives of the
/// preprocessor count as code.
void blank_prose(const Source& source, Text& text);

} // namespace picalc::haskell::syntax
