#pragma once

// The classes of characters, and the reserved words and operators (sections 2.2 and 2.4 of the Report).

#include "haskell/syntax/token.hpp"

namespace picalc::haskell::syntax {

/// Where the name, the run of symbols or the white space at `offset` ends; `offset` itself if there is none.
std::size_t name_end(std::string_view text, std::size_t offset);
std::size_t symbols_end(std::string_view text, std::size_t offset);
std::size_t space_end(std::string_view text, std::size_t offset);

/// The kinds of unqualified lexemes.
Kind kind_of_name(std::string_view name);
Kind kind_of_symbols(std::string_view symbols, const Extensions& extensions);
/// End if the byte is no punctuation.
Kind kind_of_punctuation(char byte);

/// GHC's rule that tells the bang pattern in `f !x` from the operator in `a ! i` and `a!i`.
bool is_prefix_occurrence(std::string_view text, std::size_t begin, std::size_t end);

} // namespace picalc::haskell::syntax
