#pragma once

// libuv's TCP requests, with the memory that they need.

#include "net/transport/address.hpp"
#include "net/transport/handle.hpp"

#include <string_view>
#include <vector>

namespace picalc::net {

using Tcp = Handle<uv_tcp_t>;

struct Endpoint {
  sockaddr_storage storage{};

  [[nodiscard]] const sockaddr* get() const { return reinterpret_cast<const sockaddr*>(&storage); }
};

/// At least one, in the resolver's order. It waits, so it is not for an I/O thread. Throws NetworkError.
std::vector<Endpoint> resolve(const Address& address);

Address local_address(const Tcp& socket);
Address peer_address(const Tcp& socket);

/// Writes what the system takes at once, and queues a copy of the rest. Errors are left for the reading side to find,
/// which first gets all that the peer sent.
void write_to(const Tcp& socket, std::string_view bytes);
/// After all that is queued.
void end_writing(const Tcp& socket);

} // namespace picalc::net
