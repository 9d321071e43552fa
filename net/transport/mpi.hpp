#pragma once

#include "net/transport/links.hpp"

#include <memory>

namespace picalc::net {

/// The ranks of the `mpirun` that started this process, with rank 0 as the root. A process may call it once, and MPI is
/// finalised when the result is destroyed. Throws NetworkError, also in a build without MPI.
std::unique_ptr<Links> join_mpi();

} // namespace picalc::net
