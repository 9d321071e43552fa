#pragma once

// One node's part of a run over sockets.
//
// - Only the I/O thread calls a star's methods. Its `Links` post to that thread, and take from the inbox.
// - The root has a spoke for each other node. Any other node has one, to the root.
// - The root names the sender of a frame by the spoke that it came in on, so no node can speak for another.
// - A closed star has no connections, so any thread may drop the last reference to it.

#include "net/transport/connection.hpp"
#include "net/transport/inbox.hpp"

#include <deque>

namespace picalc::net {

class Star {
public:
  /// `addresses` has one for each node, if this is the root, and otherwise only the root's.
  Star(NodeId self, NodeId count, std::vector<std::string> addresses);

  /// Takes over a connection whose greeting is done.
  void attach(NodeId node, std::shared_ptr<Connection> connection, std::chrono::milliseconds patience);
  /// Loses every node at once.
  void abandon(const std::string& why);
  /// Whether its `Links` and its connections are gone.
  [[nodiscard]] bool closed() const { return closing_ && connected_ == 0; }

  /// Call it once. The star is closed when the result is destroyed.
  static std::unique_ptr<Links> links(std::shared_ptr<IoThread> io, std::shared_ptr<Star> star);

private:
  class StarLinks;

  struct Spoke final : Connection::Owner {
    Spoke(Star& centre, NodeId end) : star(centre), node(end) {}
    void on_frame(Connection&, Frame frame) override { star.route(node, std::move(frame)); }
    void on_caught_up() override { star.inbox_.publish(); }
    void on_end(Connection&, const std::string& why) override { star.lose(*this, why); }

    Star& star;
    NodeId node;
    std::shared_ptr<Connection> connection;
    bool lost = false;
    std::vector<Frame> early; ///< From nodes that joined before this one did.
  };

  void send(NodeId to, std::string body);
  void route(NodeId neighbour, Frame frame);
  void pass_on(NodeId neighbour, NodeId label, std::string body);
  void lose(Spoke& spoke, const std::string& why);
  void close(std::function<void()> on_closed);
  void report_if_closed();

  const NodeId self_;
  const NodeId count_;
  const std::vector<std::string> addresses_;
  Inbox inbox_;
  std::deque<Spoke> spokes_;
  std::size_t connected_ = 0;
  bool closing_ = false;
  std::function<void()> on_closed_;
};

} // namespace picalc::net
