#pragma once

#include <cstddef>

/// What the parsers refuse. Nesting is the depth of the resulting tree, so each operator of a chain, each argument of
/// an application and each parameter counts as a level. So does a pair of parentheses that adds nothing to the tree.
namespace picalc::limits {

inline constexpr std::size_t source_bytes = std::size_t{64} << 20;
inline constexpr std::size_t lambda_nesting = 25'000;
/// An encoding is several times as deep as its λ-term, and must still read back.
inline constexpr std::size_t process_nesting = 400'000;

} // namespace picalc::limits
