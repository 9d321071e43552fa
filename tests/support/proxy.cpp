#include "tests/support/proxy.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <vector>

namespace picalc {

Proxy::Proxy(std::uint16_t server_port)
    : server_port_(server_port), thread_([this](const std::stop_token& stop) { run(stop); }) {}

std::string Proxy::address() const { return "127.0.0.1:" + std::to_string(port()); }

std::size_t Proxy::forwarded(Direction direction) const {
  const std::lock_guard lock(mutex_);
  return flows_[direction].forwarded;
}

void Proxy::cut_after(Direction direction, std::size_t bytes) {
  const std::lock_guard lock(mutex_);
  flows_[direction].allowance = bytes;
}

void Proxy::stall(Direction direction) {
  const std::lock_guard lock(mutex_);
  flows_[direction].stalled = true;
}

void Proxy::stall() {
  stall(ToServer);
  stall(ToClient);
}

void Proxy::resume() {
  const std::lock_guard lock(mutex_);
  flows_[ToServer].stalled = false;
  flows_[ToClient].stalled = false;
}

void Proxy::run(const std::stop_token& stop) {
  while (!stop.stop_requested()) {
    const bool knocked = wait_for_work();
    const std::lock_guard lock(mutex_);
    if (knocked) {
      admit();
    }
    for (Tunnel& tunnel : tunnels_) {
      pump(tunnel, ToServer);
      pump(tunnel, ToClient);
    }
    const bool is_cut = flows_[ToServer].allowance == 0 || flows_[ToClient].allowance == 0;
    tunnels_.remove_if([&](const Tunnel& tunnel) { return is_cut || (tunnel.ended[0] && tunnel.ended[1]); });
  }
}

/// Returns whether a client is waiting. It is brief, so that new orders take effect.
bool Proxy::wait_for_work() {
  std::vector<pollfd> requests{{entrance_.descriptor(), POLLIN, 0}};
  std::unique_lock lock(mutex_);
  for (const Tunnel& tunnel : tunnels_) {
    for (const Direction direction : {ToServer, ToClient}) {
      if (!flows_[direction].stalled && !tunnel.ended[direction]) {
        requests.push_back(tunnel.held[direction].empty()
                               ? pollfd{tunnel.sources[direction].descriptor(), POLLIN, 0}
                               : pollfd{tunnel.sources[1 - direction].descriptor(), POLLOUT, 0});
      }
    }
  }
  lock.unlock();
  return poll(requests.data(), requests.size(), 5) > 0 && requests.front().revents != 0;
}

void Proxy::admit() {
  try {
    tunnels_.push_back({{entrance_.accept(), LoopbackSocket::connected_to(server_port_)}});
  } catch (const std::system_error&) {
    return; // The server is gone, and the client sees its connection close.
  }
}

void Proxy::pump(Tunnel& tunnel, Direction direction) {
  Flow& flow = flows_[direction];
  std::string& held = tunnel.held[direction];
  const int sink = tunnel.sources[1 - direction].descriptor();
  if (flow.stalled || tunnel.ended[direction]) {
    return;
  }
  if (held.empty()) {
    std::array<char, 65536> block;
    const ssize_t count = recv(tunnel.sources[direction].descriptor(), block.data(), block.size(), MSG_DONTWAIT);
    if (count == 0 || (count < 0 && errno != EAGAIN)) {
      tunnel.ended[direction] = true;
      shutdown(sink, SHUT_WR);
    }
    if (count <= 0) {
      return;
    }
    held.assign(block.data(), static_cast<std::size_t>(count));
  }
  const ssize_t sent = send(sink, held.data(), std::min(held.size(), flow.allowance), MSG_DONTWAIT | MSG_NOSIGNAL);
  if (sent >= 0) {
    held.erase(0, static_cast<std::size_t>(sent));
    flow.forwarded += static_cast<std::size_t>(sent);
    flow.allowance -= static_cast<std::size_t>(sent);
  } else if (errno != EAGAIN) {
    held.clear();
  }
}

} // namespace picalc
