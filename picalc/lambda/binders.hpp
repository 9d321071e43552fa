#pragma once

#include "picalc/syntax/lexer.hpp"

#include <unordered_map>
#include <vector>

namespace picalc::lambda {

/// For the keyword of each `let` and `join`, the words that it binds.
using Binders = std::unordered_map<const syntax::Token*, std::vector<const syntax::Token*>>;

/// The parser needs these before it reads the values: in `let a = if b; if = … in a`, the first `if` is a variable.
/// The word `join` counts as a keyword where names and an `=` follow it, outside the left side of a binding.
Binders find_binders(const std::vector<syntax::Token>& tokens);

} // namespace picalc::lambda
