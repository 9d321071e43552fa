#pragma once

#include <cstdint>
#include <string>

namespace picalc {

/// The text of a closed process that takes no arguments, always ends, and has the same output and the same kind of
/// outcome under every schedule. A seed gives the same process on every machine.
std::string random_confluent_process(std::uint64_t seed);

} // namespace picalc
