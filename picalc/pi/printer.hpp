#pragma once

#include "picalc/pi/process.hpp"
#include "picalc/unit.hpp"

#include <string>

namespace picalc::pi {

/// Valid `.pi` that reads back with the same structure; only a Parallel of one part reads back as that part. It has no
/// final newline.
std::string print(const Unit& unit, const Process& process);

} // namespace picalc::pi
