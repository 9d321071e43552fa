#pragma once

#include "haskell/syntax/text.hpp"
#include "picalc/source.hpp"

namespace picalc::haskell::syntax {

/// By its extension, in either case.
bool is_literate(std::string_view path);

/// Overwrites all but the code of a literate file with spaces (section 10.4 of the Report). Directives of the
/// preprocessor count as code.
void blank_prose(const Source& source, Text& text);

} // namespace picalc::haskell::syntax
