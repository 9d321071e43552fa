#pragma once

#include "net/transport/frames.hpp"
#include "net/transport/sockets.hpp"
#include "net/transport/tls.hpp"
#include "tests/support/loopback.hpp"
#include "tests/transport/member.hpp"

#include <doctest/doctest.h>

#include <deque>
#include <ostream>

namespace picalc::net {

inline constexpr std::chrono::milliseconds short_patience{400};

/// Every test's key, with a patience that no test outlasts by accident.
SocketOptions test_options(std::chrono::milliseconds patience = std::chrono::seconds(10));
Address loopback(std::uint16_t port);

/// Why `connect` fails.
std::string failure_to_join(const std::vector<Address>& nodes, const SocketOptions& options = test_options());

/// A listener that keeps its runs and its log for the test's thread.
class TestNode {
public:
  explicit TestNode(const Address& address = loopback(0), const SocketOptions& options = test_options());

  [[nodiscard]] Address address() const { return listener_->address(); }
  void stop_listening() { listener_.reset(); }

  /// These two wait, and throw if nothing comes.
  std::unique_ptr<Links> next_run() { return take(runs_); }
  /// Without the peer's address.
  std::string next_complaint();
  std::size_t complaints_waiting();

private:
  template <typename Item> void put(std::deque<Item>& items, Item item);
  template <typename Item> Item take(std::deque<Item>& items) {
    std::unique_lock lock(mutex_);
    REQUIRE(changed_.wait_for(lock, std::chrono::seconds(20), [&] { return !items.empty(); }));
    Item item = std::move(items.front());
    items.pop_front();
    return item;
  }

  std::mutex mutex_; ///< Guards the two queues.
  std::condition_variable changed_;
  std::deque<std::unique_ptr<Links>> runs_;
  std::deque<std::string> log_;
  std::optional<Listener> listener_;
};

/// An end of a connection that has the key, and sends whatever the test likes.
class ScriptedPeer {
public:
  /// Does the handshake.
  ScriptedPeer(LoopbackSocket socket, TlsRole role);

  void send_bytes(std::string_view bytes);
  void send(FrameKind kind, NodeId node, std::string_view body);
  /// Skips heartbeats.
  Frame receive();

private:
  std::string_view more_input();

  LoopbackSocket socket_;
  TlsSession tls_;
  FrameDecoder decoder_;
  std::string sealed_;
  std::string plain_;
};

} // namespace picalc::net
