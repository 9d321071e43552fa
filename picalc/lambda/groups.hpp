#pragma once

#include "picalc/lambda/term.hpp"

#include <cstddef>
#include <vector>

namespace picalc::lambda {

/// Splits bindings into the groups of a Let. `uses[i]` lists the bindings that the value of `bindings[i]` mentions.
std::vector<Group> split_into_groups(const std::vector<Binding>& bindings, std::vector<std::vector<std::size_t>> uses);

} // namespace picalc::lambda
