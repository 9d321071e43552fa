#include "net/transport/mpi.hpp"

namespace picalc::net {

std::unique_ptr<Links> join_mpi() { throw NetworkError("this picalc was built without MPI"); }

} // namespace picalc::net
