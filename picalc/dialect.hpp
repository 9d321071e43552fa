#pragma once

#include <cstdint>

namespace picalc {

/// The two concrete syntaxes, `.lam` and `.pi`. They share their tokens, patterns and operators.
enum class Dialect : std::uint8_t { Lambda, Process };

} // namespace picalc
