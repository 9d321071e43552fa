#pragma once

#include "haskell/syntax/text.hpp"
#include "haskell/syntax/token.hpp"
#include "picalc/source.hpp"

namespace picalc::haskell::syntax {

/// Unless the text has been through the preprocessor, it gives no tokens if that is needed: if a pragma asks for it, or
/// a line begins with a directive, since many programs leave `-cpp` to their build. Throws Refusal.
Lexed lex(const Source& source, const Text& text, bool is_preprocessed);

} // namespace picalc::haskell::syntax
