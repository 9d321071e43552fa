#pragma once

#include <string>
#include <vector>

/// What a reader needs to repeat a comparison.
namespace picalc::compare {

/// The processor, the cores and memory that this process may use, the system, and picalc's version.
std::string describe_machine();

/// `picalc` and these words, as a shell takes them.
std::string shell_command(const std::vector<std::string>& words);

} // namespace picalc::compare
