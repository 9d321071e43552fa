#pragma once

// A faulty network between clients and one port on 127.0.0.1.
//
// - One thread moves the bytes. It holds `mutex_` except while it waits, so an order holds from the moment it returns.
// - Orders and counts cover all of the proxy's connections together.

#include "tests/support/loopback.hpp"

#include <array>
#include <cstddef>
#include <limits>
#include <list>
#include <mutex>
#include <thread>

namespace picalc {

class Proxy {
public:
  /// The client is the end that connects: the root of a run.
  enum Direction : std::uint8_t { ToServer, ToClient };

  explicit Proxy(std::uint16_t server_port);

  [[nodiscard]] std::uint16_t port() const { return entrance_.port(); }
  /// `127.0.0.1:PORT`.
  [[nodiscard]] std::string address() const;
  [[nodiscard]] std::size_t forwarded(Direction direction) const;

  /// Lets this many more bytes through, and then closes both ends of every connection, now and later.
  void cut_after(Direction direction, std::size_t bytes);
  void cut() { cut_after(ToServer, 0); }
  /// Passes nothing on, not even a close, until `resume`.
  void stall(Direction direction);
  void stall();
  void resume();

private:
  struct Flow {
    std::size_t forwarded = 0;
    std::size_t allowance = std::numeric_limits<std::size_t>::max();
    bool stalled = false;
  };

  /// Each array has an item for each direction.
  struct Tunnel {
    std::array<LoopbackSocket, 2> sources;
    std::array<std::string, 2> held{};
    std::array<bool, 2> ended{};
  };

  void run(const std::stop_token& stop);
  bool wait_for_work();
  void admit();
  void pump(Tunnel& tunnel, Direction direction);

  std::uint16_t server_port_;
  LoopbackSocket entrance_ = LoopbackSocket::listening();
  mutable std::mutex mutex_;
  std::array<Flow, 2> flows_;
  std::list<Tunnel> tunnels_;
  std::jthread thread_;
};

} // namespace picalc
