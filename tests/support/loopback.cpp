#include "tests/support/loopback.hpp"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace picalc {
namespace {

int socket_result(int result, const char* action) {
  if (result < 0) {
    throw std::system_error(errno, std::generic_category(), action);
  }
  return result;
}

sockaddr_in loopback_address(std::uint16_t port) {
  return {.sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}, .sin_zero = {}};
}

int new_tcp_socket() { return socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0); }

} // namespace

LoopbackSocket::LoopbackSocket(int descriptor) : descriptor_(socket_result(descriptor, "cannot make a socket")) {
  const int on = 1;
  setsockopt(descriptor_, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
}

LoopbackSocket::~LoopbackSocket() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

LoopbackSocket LoopbackSocket::refusing() {
  LoopbackSocket result(new_tcp_socket());
  const sockaddr_in address = loopback_address(0);
  socket_result(bind(result.descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address), "cannot bind");
  return result;
}

LoopbackSocket LoopbackSocket::listening() {
  LoopbackSocket result = refusing();
  socket_result(listen(result.descriptor_, SOMAXCONN), "cannot listen");
  return result;
}

LoopbackSocket LoopbackSocket::connected_to(std::uint16_t port) {
  LoopbackSocket result(new_tcp_socket());
  const sockaddr_in address = loopback_address(port);
  socket_result(connect(result.descriptor_, reinterpret_cast<const sockaddr*>(&address), sizeof address),
                "cannot connect");
  return result;
}

std::uint16_t LoopbackSocket::port() const {
  sockaddr_in address{};
  socklen_t size = sizeof address;
  getsockname(descriptor_, reinterpret_cast<sockaddr*>(&address), &size);
  return ntohs(address.sin_port);
}

LoopbackSocket LoopbackSocket::accept() const {
  wait_for_input();
  return LoopbackSocket(accept4(descriptor_, nullptr, nullptr, SOCK_CLOEXEC));
}

void LoopbackSocket::write(std::string_view bytes) const {
  for (ssize_t count = 0; count >= 0 && !bytes.empty(); bytes.remove_prefix(count > 0 ? count : 0)) {
    count = send(descriptor_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
  }
}

std::string LoopbackSocket::read_some() const {
  wait_for_input();
  std::array<char, 65536> block;
  const ssize_t count = recv(descriptor_, block.data(), block.size(), 0);
  return {block.data(), count > 0 ? static_cast<std::size_t>(count) : 0};
}

void LoopbackSocket::wait_for_end() const {
  while (!read_some().empty()) {
  }
}

void LoopbackSocket::wait_for_input() const {
  pollfd request{.fd = descriptor_, .events = POLLIN, .revents = 0};
  int ready = 0;
  do {
    ready = poll(&request, 1, 20'000);
  } while (ready < 0 && errno == EINTR);
  if (ready == 0) {
    throw std::runtime_error("nothing came on the socket");
  }
}

} // namespace picalc
