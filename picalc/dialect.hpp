#pragma once

#include <cstdint>

namespace picalc {

/// The languages. The first two, `.lam` and `.pi`, share their tokens, patterns and operators.
enum class Dialect : std::uint8_t { Lambda, Process, Haskell };

} // namespace picalc
