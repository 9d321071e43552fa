#pragma once

// What a run needs of a transport.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

namespace picalc::net {

/// The node that started the run is 0.
using NodeId = std::uint32_t;
inline constexpr NodeId root_node = 0;
inline constexpr NodeId most_nodes = 4096;

/// Both ends must have the same. It covers the frames, and everything in them.
inline constexpr std::uint32_t protocol_version = 2;

/// Of a frame's contents.
inline constexpr std::size_t largest_frame = std::size_t{1} << 20;

/// A fault of the network or of a peer. `what()` is a sentence for the user that names the address and the cause.
class NetworkError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

struct Event {
  enum class Kind : std::uint8_t {
    Frame,
    /// Nothing more comes from the node, and what is sent to it is dropped. The root hears this of any node; the others
    /// hear it only of the root.
    Lost,
  };

  Kind kind = Kind::Frame;
  NodeId node = root_node;
  std::string bytes; ///< A frame's contents, or why the node was lost, such as "it was silent for 5 s".
};

/// One node's view of the nodes of one run. Frames from one node to another arrive whole, once and in order, until
/// either is lost. The transport has a thread of its own, so heartbeats go on whatever the caller does.
///
/// Nothing here waits, so the queues have no bound: the run's windows, which reach from end to end, are the bound.
class Links {
public:
  Links() = default;
  Links(const Links&) = delete;
  Links& operator=(const Links&) = delete;
  /// Gives the frames that were sent a short time to leave, and then closes everything.
  virtual ~Links() = default;

  [[nodiscard]] virtual NodeId self() const = 0;
  [[nodiscard]] virtual NodeId count() const = 0;
  /// For messages to the user: `HOST:PORT`, or `rank 3`. Only the root knows those of other nodes.
  [[nodiscard]] virtual std::string address(NodeId node) const = 0;

  /// Any thread may call it. `frame` has from 1 to `largest_frame` bytes, and `to` is not this node.
  virtual void send(NodeId to, std::string frame) = 0;

  /// The oldest event, if there is one. One thread at a time may call it.
  virtual std::optional<Event> receive() = 0;

  /// The transport's thread calls `notify` after it has queued one or more events. Once this returns, the function that
  /// it replaces is not running and is never called again. It may be empty.
  virtual void on_arrival(std::function<void()> notify) = 0;
};

} // namespace picalc::net
