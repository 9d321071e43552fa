#pragma once

#include "haskell/syntax/parse.hpp"
#include "haskell/syntax/text.hpp"

namespace picalc::haskell::syntax {

/// A file as it stands.
Text text_of_file(const Source& source, const Source::File& file);

/// Whether the text begins with `#if`, `#define` or the like.
bool starts_with_directive(std::string_view text);

/// Runs the C preprocessor. `definitions` are those of options such as `-DNAME=1`, in the form of a `#define`.
Text preprocess(Source& source, const Text& text, const std::vector<std::string>& definitions, const ReadFile& read);

} // namespace picalc::haskell::syntax
