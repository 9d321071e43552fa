#pragma once

// The border between picalc and the module that links MPI. The two are built together.

#include "net/transport/links.hpp"

namespace picalc::net {

/// The ranks of a job. It initialises MPI, and finalises it. Only the thread that made it may use it.
class Fabric {
public:
  struct Message {
    NodeId from = root_node;
    std::string bytes;
  };

  virtual ~Fabric() = default;

  [[nodiscard]] virtual NodeId rank() const = 0;
  [[nodiscard]] virtual NodeId size() const = 0;

  /// Does not wait. Messages to one rank arrive in order. An empty one counts as sent only once it has been received.
  virtual void send(NodeId to, std::string bytes) = 0;
  /// Also moves the sends along, and frees those that are done.
  virtual bool all_sent() = 0;
  virtual std::optional<Message> receive() = 0;
  /// The first call enters a barrier. Returns whether every rank has.
  virtual bool all_arrived() = 0;
};

} // namespace picalc::net

/// The module's one entry. The caller owns the result, which is null if MPI does not allow threads.
extern "C" picalc::net::Fabric* picalc_open_fabric();
