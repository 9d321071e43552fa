#pragma once

// Note [Stealing between nodes]
// A node with idle threads tells its *lifelines*, the nodes at a distance of 1, 2, 4 and so on, and then waits without
// asking again. A lifeline that has a spark or a fork which its own threads have not taken sends the oldest. So work
// reaches any node in a logarithmic number of steps, and an idle cluster is silent (Saraswat et al., "Lifeline-based
// global load balancing").
//
// A gift that is answered quickly was not worth its round trip. After each such, a node waits twice as long before the
// next, so the cost is bounded however small the program's tasks are.

#include "net/run/mailbox.hpp"

namespace picalc::net {

class Stealing {
public:
  explicit Stealing(Mailbox& mailbox) : mailbox_(mailbox), peers_(mailbox.count()) { choose_lifelines(); }

  // The thief's side.
  void ask(std::uint32_t idle_threads);
  void withdraw();
  void fed_by(NodeId node) { peers_[node].is_asked = false; }

  // The victim's side.
  void note_hunger(NodeId node, std::uint32_t idle_threads);
  /// The node that has been hungry longest, if a gift is due.
  [[nodiscard]] std::optional<NodeId> next_thief() const;
  void gave(NodeId node);
  /// The next gift waits many times as long as it took to prepare this one.
  void spent(std::chrono::nanoseconds time);
  void answered_after(std::chrono::nanoseconds time);

  void forget(NodeId lost);

private:
  struct Peer {
    bool is_asked = false;
    std::uint32_t appetite = 0;
  };

  void choose_lifelines();

  Mailbox& mailbox_;
  std::vector<Peer> peers_;
  std::vector<NodeId> lifelines_;
  std::vector<NodeId> hungry_;
  unsigned short_gifts_ = 0;
  Instant next_gift_;
};

} // namespace picalc::net
