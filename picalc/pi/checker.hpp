#pragma once

#include "picalc/occurrence.hpp"
#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <vector>

namespace picalc::pi {

/// The first occurrence of each free name, from left to right. `ret` and `print` are among them if they are used.
std::vector<Occurrence> free_names(const Unit& unit, const Process& process);

/// Whether going quiet is a deadlock.
bool mentions_ret(const Unit& unit, const Process& process);

/// Throws a Refusal at the first free name other than `ret` and `print`.
void require_closed(const Unit& unit, const Process& process);

/// Throws std::logic_error unless the process is as process.hpp describes. Free names are allowed.
void check(const Unit& unit, const Process& process);

} // namespace picalc::pi
