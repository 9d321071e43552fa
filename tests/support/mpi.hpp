#pragma once

#include "tests/support/child.hpp"
#include "tests/support/sanitizers.hpp"

#include <string_view>

namespace picalc {

/// Open MPI's libraries are not instrumented, and keep memory to the end.
inline constexpr bool can_test_mpi = !std::string_view(PICALC_MPIRUN).empty() && !sanitized;

inline std::vector<std::string> mpirun(int ranks) {
  const std::string count = std::to_string(ranks);
  return {PICALC_MPIRUN, "--oversubscribe", "--bind-to", "none", "-H", "localhost:" + count, "-n", count};
}

/// Keeps MPI to shared memory and loopback.
inline Command with_local_mpi(Command command) {
  command.environment.insert({{"PATH", "/usr/bin:/bin"},
                              {"OMPI_ALLOW_RUN_AS_ROOT", "1"},
                              {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
                              {"OMPI_MCA_plm", "isolated"},
                              {"OMPI_MCA_pml", "ob1"},
                              {"OMPI_MCA_btl", "self,vader"},
                              {"OMPI_MCA_oob_tcp_if_include", "lo"}});
  return command;
}

} // namespace picalc
