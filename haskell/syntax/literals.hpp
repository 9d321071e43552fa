#pragma once

#include "haskell/syntax/tree.hpp"

#include <string_view>

namespace picalc::haskell::syntax {

struct BadLiteral {
  std::size_t offset;
  std::string_view message;
};

/// Reads the number, character or string at `offset` (sections 2.5 and 2.6 of the Report), and moves past it. Throws
/// BadLiteral.
Literal read_literal(std::string_view text, std::size_t& offset);

} // namespace picalc::haskell::syntax
