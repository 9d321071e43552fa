#include "net/transport/tcp.hpp"

#include "net/transport/links.hpp"

#include <fmt/format.h>
#include <netdb.h>

#include <array>
#include <cstring>
#include <string>

namespace picalc::net {
namespace {

struct QueuedWrite {
  uv_write_t request;
  std::string bytes;
};

uv_buf_t buffer_over(std::string_view bytes) {
  return uv_buf_init(const_cast<char*>(bytes.data()), static_cast<unsigned>(bytes.size()));
}

void queue_write(const Tcp& socket, std::string_view bytes) {
  auto* write = new QueuedWrite{{}, std::string(bytes)};
  write->request.data = write;
  const uv_buf_t buffer = buffer_over(write->bytes);
  const auto done = [](uv_write_t* request, int) { delete &owner_of<QueuedWrite>(request); };
  if (uv_write(&write->request, as_stream(socket), &buffer, 1, done) != 0) {
    delete write;
  }
}

Address address_from(int (*query)(const uv_tcp_t*, sockaddr*, int*), const Tcp& socket) {
  Endpoint endpoint;
  int size = sizeof endpoint.storage;
  std::array<char, INET6_ADDRSTRLEN> host{};
  if (query(socket.get(), reinterpret_cast<sockaddr*>(&endpoint.storage), &size) != 0 ||
      uv_ip_name(endpoint.get(), host.data(), host.size()) != 0) {
    return {"unknown", 0};
  }
  static_assert(offsetof(sockaddr_in, sin_port) == offsetof(sockaddr_in6, sin6_port));
  sockaddr_in front{};
  std::memcpy(&front, &endpoint.storage, sizeof front);
  return {host.data(), ntohs(front.sin_port)};
}

} // namespace

std::vector<Endpoint> resolve(const Address& address) {
  addrinfo hints{};
  hints.ai_socktype = SOCK_STREAM;
  hints.ai_flags = AI_NUMERICSERV;
  addrinfo* found = nullptr;
  if (const int status = getaddrinfo(address.host.c_str(), std::to_string(address.port).c_str(), &hints, &found)) {
    throw NetworkError(fmt::format("cannot resolve the host of {}: {}", address.text(), gai_strerror(status)));
  }
  const std::unique_ptr<addrinfo, decltype(&freeaddrinfo)> list(found, freeaddrinfo);
  std::vector<Endpoint> endpoints;
  for (const addrinfo* entry = found; entry != nullptr; entry = entry->ai_next) {
    std::memcpy(&endpoints.emplace_back().storage, entry->ai_addr, entry->ai_addrlen);
  }
  return endpoints;
}

Address local_address(const Tcp& socket) { return address_from(uv_tcp_getsockname, socket); }
Address peer_address(const Tcp& socket) { return address_from(uv_tcp_getpeername, socket); }

void write_to(const Tcp& socket, std::string_view bytes) {
  const uv_buf_t buffer = buffer_over(bytes);
  const int written = uv_try_write(as_stream(socket), &buffer, 1);
  if (written == UV_EAGAIN) {
    queue_write(socket, bytes);
  } else if (written >= 0 && static_cast<std::size_t>(written) < bytes.size()) {
    queue_write(socket, bytes.substr(static_cast<std::size_t>(written)));
  }
}

void end_writing(const Tcp& socket) {
  auto* request = new uv_shutdown_t{};
  if (uv_shutdown(request, as_stream(socket), [](uv_shutdown_t* done, int) { delete done; }) != 0) {
    delete request;
  }
}

} // namespace picalc::net
