#include "driver/host/cgroup.hpp"
#include "driver/host/resources.hpp"
#include "tests/support/temporary_directory.hpp"

#include <doctest/doctest.h>

namespace picalc {
namespace {

constexpr std::uint64_t gibibyte = std::uint64_t{1} << 30;

TEST_CASE("a system without cgroups has no limits") {
  const auto limits = host::read_cgroup_limits(TemporaryDirectory().path());
  CHECK_FALSE(limits.cores.has_value());
  CHECK_FALSE(limits.memory_bytes.has_value());
}

TEST_CASE("in cgroup version 2 the tightest ancestor counts") {
  const TemporaryDirectory root;
  write_file(root / "proc/self/cgroup", "0::/outer/in:ner\n");
  write_file(root / "proc/self/mountinfo", "30 20 0:26 / /sys/fs/cgroup rw shared:4 - cgroup2 cgroup2 rw\n");
  write_file(root / "sys/fs/cgroup/outer/cpu.max", "150000 100000\n");
  write_file(root / "sys/fs/cgroup/outer/memory.max", "max\n");
  write_file(root / "sys/fs/cgroup/outer/in:ner/cpu.max", "max 100000\n");
  write_file(root / "sys/fs/cgroup/outer/in:ner/memory.max", "1073741824\n");
  write_file(root / "sys/fs/cgroup/other/cpu.max", "1000 100000\n");
  const auto limits = host::read_cgroup_limits(root.path());
  CHECK(limits.cores.value_or(0) == 1.5);
  CHECK(limits.memory_bytes.value_or(0) == gibibyte);
}

TEST_CASE("in cgroup version 1 a container sees its own group at the mount point") {
  const TemporaryDirectory root;
  write_file(root / "proc/self/cgroup", "5:cpuset:/\n4:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc/job\n0::/\n");
  write_file(root / "proc/self/mountinfo",
             "31 20 0:27 / /groups/cpuset rw - cgroup cgroup rw,cpuset\n"
             "32 20 0:28 /docker/abc /groups/cpu\\040s rw - cgroup cgroup rw,cpu,cpuacct\n"
             "33 20 0:29 /docker/abc /groups/memory rw - cgroup cgroup rw,memory\n"
             "34 20 0:29 /docker/xyz /groups/other rw - cgroup cgroup rw,memory\n");
  write_file(root / "groups/cpu s/cpu.cfs_quota_us", "-1\n");
  write_file(root / "groups/cpu s/cpu.cfs_period_us", "100000\n");
  write_file(root / "groups/cpu s/job/cpu.cfs_quota_us", "100000\n");
  write_file(root / "groups/cpu s/job/cpu.cfs_period_us", "50000\n");
  write_file(root / "groups/memory/memory.limit_in_bytes", "2147483648\n");
  write_file(root / "groups/other/memory.limit_in_bytes", "4096\n");
  const auto limits = host::read_cgroup_limits(root.path());
  CHECK(limits.cores.value_or(0) == 2);
  CHECK(limits.memory_bytes.value_or(0) == 2 * gibibyte);
}

TEST_CASE("the default number of threads follows the affinity mask and the quota") {
  host::Resources resources;
  resources.cores = 64;
  CHECK(host::default_threads(resources) == 64);
  resources.cgroup.cores = 1.5;
  CHECK(host::default_threads(resources) == 2);
  resources.cgroup.cores = 0.1;
  CHECK(host::default_threads(resources) == 1);
  resources.cgroup.cores = 100;
  CHECK(host::default_threads(resources) == 64);
}

TEST_CASE("the default heap is three quarters of the tightest limit") {
  host::Resources resources;
  resources.physical_bytes = 16 * gibibyte;
  CHECK(host::default_heap_bytes(resources) == 12 * gibibyte);
  resources.cgroup.memory_bytes = 8 * gibibyte;
  CHECK(host::default_heap_bytes(resources) == 6 * gibibyte);
  resources.mappable_bytes = 8 * gibibyte;
  CHECK(host::default_heap_bytes(resources) == 3 * gibibyte);
}

TEST_CASE("this machine has a core and some memory") {
  const host::Resources resources = host::available_resources();
  CHECK(resources.cores >= 1);
  CHECK(host::resident_memory() > 0);
  CHECK(host::resident_memory() < host::usable_memory(resources));
}

} // namespace
} // namespace picalc
