#pragma once

#include <filesystem>
#include <string_view>

/// Where reports go.
namespace picalc::compare {

/// Throws host::UsageError.
void make_folder(const std::filesystem::path& folder);

/// Throws host::UsageError. It does not touch the file, so an interrupted comparison leaves the last report as it was.
void require_writable(const std::filesystem::path& file);

/// Throws std::system_error.
void write_report(const std::filesystem::path& file, std::string_view bytes);

} // namespace picalc::compare
