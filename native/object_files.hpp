#pragma once

// Compiled code is one object file, or several that are linked together, in one string.

#include <string>
#include <string_view>
#include <vector>

namespace picalc::native {

std::string bundle_object_files(std::vector<std::string> files);

/// Views into `code`. Throws std::runtime_error if it is cut short.
std::vector<std::string_view> object_files(std::string_view code);

} // namespace picalc::native
