#include "driver/host/resources.hpp"

#include "driver/host/quantities.hpp"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace picalc::host {
namespace {

std::uint64_t page_bytes() { return static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE)); }

unsigned cores_in_affinity_mask() {
  // One cpu_set_t holds 1024 processors; the kernel can be built for eight times as many.
  std::array<cpu_set_t, 8> mask{};
  if (sched_getaffinity(0, sizeof mask, mask.data()) != 0) {
    return static_cast<unsigned>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
  }
  return static_cast<unsigned>(CPU_COUNT_S(sizeof mask, mask.data()));
}

/// The columns of /proc/self/statm.
enum class Usage : std::uint8_t { Mapped = 0, Resident = 1, Data = 5 };

/// In bytes; 0 if the system does not tell.
std::uint64_t memory_in_use(Usage usage) {
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) {
    return 0;
  }
  std::array<char, 256> text{};
  const bool known = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  std::uint64_t pages = 0;
  char* rest = text.data();
  for (int column = 0; known && column <= static_cast<int>(usage); ++column) {
    pages = std::strtoull(rest, &rest, 10);
  }
  return pages * page_bytes();
}

std::optional<std::uint64_t> mappable_bytes() {
  std::optional<std::uint64_t> least;
  for (const auto& [resource, usage] : {std::pair(RLIMIT_AS, Usage::Mapped), std::pair(RLIMIT_DATA, Usage::Data)}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      const std::uint64_t left = limit.rlim_cur - std::min<std::uint64_t>(limit.rlim_cur, memory_in_use(usage));
      least = std::min(least.value_or(left), left);
    }
  }
  return least;
}

} // namespace

Resources available_resources() {
  return {.cores = cores_in_affinity_mask(),
          .physical_bytes = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page_bytes(),
          .cgroup = read_cgroup_limits(),
          .mappable_bytes = mappable_bytes()};
}

std::uint64_t usable_memory(const Resources& resources) {
  return std::min(resources.physical_bytes, resources.cgroup.memory_bytes.value_or(resources.physical_bytes));
}

std::uint64_t resident_memory() { return memory_in_use(Usage::Resident); }

unsigned default_threads(const Resources& resources) {
  const double cores = resources.cores;
  // Rounding up uses all of a quota such as 1.5 cores.
  const double allowed = std::min(cores, std::ceil(resources.cgroup.cores.value_or(cores)));
  return std::clamp(static_cast<unsigned>(allowed), 1U, max_threads);
}

std::size_t default_heap_bytes(const Resources& resources) {
  std::uint64_t bytes = usable_memory(resources);
  if (resources.mappable_bytes) {
    // The runtime reserves twice its heap in address space.
    bytes = std::min(bytes, *resources.mappable_bytes / 2);
  }
  // The other quarter is for code, stacks and the rest of the machine.
  return std::max<std::size_t>(bytes / 4 * 3, min_heap_bytes);
}

} // namespace picalc::host
