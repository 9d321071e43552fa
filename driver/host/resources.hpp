#pragma once

#include "driver/host/cgroup.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>

namespace picalc::host {

/// What this process may use of the machine.
struct Resources {
  unsigned cores = 1; ///< In its affinity mask.
  std::uint64_t physical_bytes = 0;
  CgroupLimits cgroup;
  std::optional<std::uint64_t> mappable_bytes; ///< What RLIMIT_AS and RLIMIT_DATA leave at this moment.
};

Resources available_resources();

/// How much the process can hold before the kernel kills it.
std::uint64_t usable_memory(const Resources& resources);

/// How much it holds now. This does not allocate.
std::uint64_t resident_memory();

unsigned default_threads(const Resources& resources);
std::size_t default_heap_bytes(const Resources& resources);

} // namespace picalc::host
