#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace picalc::host {

/// The tightest limits on this process's control groups and their ancestors, in version 1 or 2 of the interface.
struct CgroupLimits {
  std::optional<double> cores;
  std::optional<std::uint64_t> memory_bytes;
};

/// `root` stands for `/`. What cannot be read is no limit.
CgroupLimits read_cgroup_limits(const std::filesystem::path& root = "/");

} // namespace picalc::host
