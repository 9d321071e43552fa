#pragma once

#include <cstddef>

/// What the parsers refuse, so that every recursive pass fits on the deep stack. Nesting is the depth of the resulting
/// tree: each operator of a chain, each argument of an application and each parameter of a function is a level.
namespace picalc::limits {

inline constexpr std::size_t source_bytes = std::size_t{32} << 20;
inline constexpr std::size_t lambda_nesting = 25'000;
/// CPS turns a wide term into a deep one, so its size is limited as well as its depth.
inline constexpr std::size_t lambda_tokens = 2'000'000;
/// An encoding is several times as deep as its λ-term, and must still read back.
inline constexpr std::size_t process_nesting = 250'000;

} // namespace picalc::limits
