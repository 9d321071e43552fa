#pragma once

#include "picalc/pi/process.hpp"

#include <vector>

namespace picalc::pi {

/// The direct subprocesses, from left to right.
std::vector<const Process*> children(const Process& process);

} // namespace picalc::pi
