#pragma once

#include <cstdint>

namespace picalc {

/// Call-by-name, call-by-value and call-by-need.
enum class Strategy : std::uint8_t { Name, Value, Need };

} // namespace picalc
