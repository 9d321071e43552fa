#pragma once

// The transport over TCP, with TLS 1.3 and a pre-shared key.
//
// A run is a star. The root connects to each other node, and its I/O thread passes frames between them. So nodes need
// not reach each other or know each other's addresses, and only the root ever decides that one is lost.

#include "net/transport/address.hpp"
#include "net/transport/key.hpp"
#include "net/transport/links.hpp"

#include <chrono>
#include <functional>
#include <memory>
#include <vector>

namespace picalc::net {

struct SocketOptions {
  Key key;
  /// A peer that is silent for this long is lost. The root's setting holds at both ends of its connections.
  std::chrono::milliseconds patience{5000};
};

/// Makes this process the root of a run whose node i + 1 is at `nodes[i]`. It returns once every connection is
/// authenticated. Throws NetworkError.
std::unique_ptr<Links> connect(const std::vector<Address>& nodes, const SocketOptions& options);

/// Accepts roots, for as long as it lives. Links that outlive it have lost their root.
class Listener {
public:
  struct Handlers {
    /// Gets each run that a root starts. It is called on the I/O thread, so it must not wait.
    std::function<void(std::unique_ptr<Links>)> serve;
    /// Gets a line for each connection that is turned away, at a limited rate.
    std::function<void(const std::string&)> log;
  };

  /// Throws NetworkError.
  Listener(const Address& address, const SocketOptions& options, Handlers handlers);
  Listener(const Listener&) = delete;
  Listener& operator=(const Listener&) = delete;
  ~Listener();

  /// With the port that was picked, if 0 was asked for.
  [[nodiscard]] Address address() const;

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace picalc::net
