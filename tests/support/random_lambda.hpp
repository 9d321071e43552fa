#pragma once

#include <cstdint>
#include <string>

namespace picalc {

/// The text of a closed λ-program that takes no arguments. Most have an answer; some fail or diverge, and some have
/// recursive data, which call-by-value refuses. A seed gives the same program on every machine.
std::string random_lambda_program(std::uint64_t seed);

} // namespace picalc
