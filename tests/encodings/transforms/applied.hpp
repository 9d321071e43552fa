#pragma once

#include "encodings/transforms/transforms.hpp"

#include <array>
#include <string>
#include <string_view>

namespace picalc::transforms {

inline constexpr Options by_name{Strategy::Name};
inline constexpr std::array four_derivations{"context", "refocused", "higher-order", "defunctionalized"};

/// What the transformation of that name makes of a program. Throws Refusal.
Result applied(std::string_view name, std::string_view program, const Options& options = {});

/// The first line of the refusal, or nothing if there is none.
std::string refusal(std::string_view name, std::string_view program, const Options& options = {});

/// Checks the result up to renaming.
void check_result(std::string_view name, std::string_view program, std::string_view expected,
                  const Options& options = {});

} // namespace picalc::transforms
