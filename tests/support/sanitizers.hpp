#pragma once

#include <cstdint>

namespace picalc {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
inline constexpr bool sanitized = true;
#else
inline constexpr bool sanitized = false;
#endif

/// A count of steps or of bytes, cut down under a sanitizer, which slows the runtime about as much.
constexpr std::int64_t scaled(std::int64_t size) { return sanitized ? size / 10 : size; }

} // namespace picalc
