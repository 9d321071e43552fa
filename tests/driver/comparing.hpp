#pragma once

#include "tests/support/sandbox.hpp"

#include <nlohmann/json.hpp>

namespace picalc {

/// The rows of a `picalc compare --json` that must succeed. Each cell has one timed run.
nlohmann::json compared(const Sandbox& sandbox, const Words& arguments);

/// The first row of this encoding and mode. Throws std::out_of_range.
const nlohmann::json& row_of(const nlohmann::json& rows, std::string_view encoding, std::string_view mode);

/// Only call-by-value evaluates the argument, which loops in constant space.
inline constexpr const char* unused_loop = R"(let loop n = if n < 0 then 0 else loop n in (\x. 7) (loop 0))";

} // namespace picalc
