#pragma once

#include "picalc/outcome.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <cstdint>
#include <vector>

namespace picalc::pi {

/// The reference semantics: reduces a closed process. `seed` decides which of the possible steps comes next. Each
/// process that is started and each value that is printed takes one unit of `fuel`.
Outcome reduce(const Unit& unit, const Process& process, const std::vector<std::int64_t>& arguments, std::uint64_t fuel,
               std::uint64_t seed);

} // namespace picalc::pi
