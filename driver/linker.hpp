#pragma once

#include <filesystem>
#include <string_view>

namespace picalc::driver {

/// The folder of the runtime's archives: `lib`, beside the folder of this executable.
std::filesystem::path runtime_directory();

/// Links an object file from `compile` with the runtime, by the system's `c++`. `output` is replaced whole or not at
/// all. Throws host::UsageError.
void link_executable(std::string_view object, const std::filesystem::path& output,
                     const std::filesystem::path& runtime = runtime_directory());

} // namespace picalc::driver
