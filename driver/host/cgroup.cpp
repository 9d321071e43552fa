// /proc/self/cgroup gives this process's group in each hierarchy, and /proc/self/mountinfo says where each hierarchy
// is mounted, and from which group down: a container often sees only its own part.

#include "driver/host/cgroup.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace picalc::host {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> split(std::istream&& text, char separator) {
  std::vector<std::string> parts;
  for (std::string part; std::getline(text, part, separator);) {
    parts.push_back(part);
  }
  return parts;
}

bool lists(const std::string& list, const std::string& item) {
  return std::ranges::count(split(std::istringstream(list), ','), item) > 0;
}

/// A hierarchy is named by one of its version 1 controllers, or by this if it is the single one of version 2.
constexpr const char* unified = "";

std::optional<fs::path> own_group(const fs::path& root, const std::string& hierarchy) {
  for (const std::string& line : split(std::ifstream(root / "proc/self/cgroup"), '\n')) {
    // ID:CONTROLLERS:PATH, where the path may have colons of its own.
    std::istringstream fields(line);
    std::string id;
    std::string controllers;
    std::string path;
    std::getline(std::getline(std::getline(fields, id, ':'), controllers, ':'), path);
    if (hierarchy == unified ? controllers.empty() : lists(controllers, hierarchy)) {
      return path;
    }
  }
  return std::nullopt;
}

/// Undoes mountinfo's octal escapes, such as `\040` for a space.
std::string unescape(std::string text) {
  for (auto at = text.find('\\'); at != std::string::npos && at + 3 < text.size(); at = text.find('\\', at + 1)) {
    const int code = (text[at + 1] - '0') * 64 + (text[at + 2] - '0') * 8 + (text[at + 3] - '0');
    text.replace(at, 4, 1, static_cast<char>(code));
  }
  return text;
}

struct Mount {
  fs::path top_group;
  fs::path folder;
};

std::vector<Mount> mounts_of(const fs::path& root, const std::string& hierarchy) {
  std::vector<Mount> mounts;
  for (const std::string& line : split(std::ifstream(root / "proc/self/mountinfo"), '\n')) {
    // ID PARENT DEVICE ROOT FOLDER OPTIONS TAG… - TYPE SOURCE OPTIONS
    const auto fields = split(std::istringstream(line), ' ');
    if (fields.size() < 10) {
      continue;
    }
    const std::string& type = fields[fields.size() - 3];
    if (hierarchy == unified ? type == "cgroup2" : type == "cgroup" && lists(fields.back(), hierarchy)) {
      mounts.push_back({unescape(fields[3]), root / fs::path(unescape(fields[4])).relative_path()});
    }
  }
  return mounts;
}

/// The folders of this process's group and of the ancestors that it can see.
std::vector<fs::path> group_folders(const fs::path& root, const std::string& hierarchy) {
  std::vector<fs::path> folders;
  const auto group = own_group(root, hierarchy);
  if (!group) {
    return folders;
  }
  for (const Mount& mount : mounts_of(root, hierarchy)) {
    const fs::path below = group->lexically_relative(mount.top_group);
    if (below.empty() || *below.begin() == "..") {
      continue;
    }
    folders.push_back(mount.folder);
    for (const fs::path& part : below) {
      folders.push_back(folders.back() / part);
    }
  }
  return folders;
}

/// The file's numbers up to the first that is not positive. "No limit" is written `max` or `-1`, and so gives none.
std::vector<std::uint64_t> positive_numbers(const fs::path& path) {
  std::ifstream file(path);
  std::vector<std::uint64_t> numbers;
  for (std::int64_t number = 0; file >> number && number > 0;) {
    numbers.push_back(static_cast<std::uint64_t>(number));
  }
  return numbers;
}

template <typename Number> void tighten(std::optional<Number>& limit, Number bound) {
  limit = std::min(limit.value_or(bound), bound);
}

void limit_cores(CgroupLimits& limits, std::uint64_t quota, std::uint64_t period) {
  tighten(limits.cores, static_cast<double>(quota) / static_cast<double>(period));
}

void limit_memory(CgroupLimits& limits, const fs::path& file) {
  for (const std::uint64_t bytes : positive_numbers(file)) {
    tighten(limits.memory_bytes, bytes);
  }
}

void read_version_1(CgroupLimits& limits, const fs::path& root) {
  for (const fs::path& folder : group_folders(root, "cpu")) {
    const auto quota = positive_numbers(folder / "cpu.cfs_quota_us");
    const auto period = positive_numbers(folder / "cpu.cfs_period_us");
    if (!quota.empty() && !period.empty()) {
      limit_cores(limits, quota.front(), period.front());
    }
  }
  for (const fs::path& folder : group_folders(root, "memory")) {
    limit_memory(limits, folder / "memory.limit_in_bytes");
  }
}

void read_version_2(CgroupLimits& limits, const fs::path& root) {
  for (const fs::path& folder : group_folders(root, unified)) {
    if (const auto quota_and_period = positive_numbers(folder / "cpu.max"); quota_and_period.size() == 2) {
      limit_cores(limits, quota_and_period[0], quota_and_period[1]);
    }
    limit_memory(limits, folder / "memory.max");
    // Past this one the kernel does not kill, but throttles until the process seems to hang.
    limit_memory(limits, folder / "memory.high");
  }
}

} // namespace

CgroupLimits read_cgroup_limits(const fs::path& root) {
  CgroupLimits limits;
  read_version_1(limits, root);
  read_version_2(limits, root);
  return limits;
}

} // namespace picalc::host
