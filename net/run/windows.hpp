#pragma once

// Note [Back-pressure]
// Traffic to a node is in *flows*: one for each channel, one for new processes, and one for all its bytes. A sender
// puts a Mark in a flow after each window's worth, and a process that sends on a flow with two Marks outstanding is
// parked. The receiver answers a Mark with a Credit when few messages wait in that channel and few tasks in its queue;
// for bytes, as soon as it reads the Mark. So a congested channel holds up its own senders, and no others.
//
// A send never blocks in the calculus, so parking must not change the outcome. A program may fill a channel before it
// starts to read it. When a backlog has not shrunk for a second, or the whole run has nothing else to do, the receiver
// gives Credits regardless, twice as many each time (as Parks does for Kahn networks).

#include "net/run/names.hpp"

#include <array>
#include <map>

namespace picalc::net {

inline constexpr GlobalId byte_flow = 0;
inline constexpr GlobalId spawn_flow = 1;

class Windows {
public:
  Windows(Mailbox& mailbox, Names& names) : mailbox_(mailbox), names_(names), bytes_(mailbox.count()) {}

  struct Flow {
    GlobalId id;
    NodeId node;

    auto operator<=>(const Flow&) const = default;
  };

  // The sender's side.

  /// Accounts for a message. Returns a flow that it leaves closed.
  std::optional<Flow> sent(Flow flow, std::size_t bytes);
  /// The same for messages from this node to a channel of its own, which a receiver elsewhere may be taking one by one.
  std::optional<Flow> queued(GlobalId channel, std::size_t messages);
  /// Parks the running process, if the flow is still closed.
  void park(Worker& worker, Flow flow);
  void credit(Worker& worker, Flow flow);

  // The receiver's side.

  void mark(Flow flow);
  void give_credit(Worker& worker);
  void loosen();
  [[nodiscard]] bool withholds_credit() const;

  void forget(Worker& worker, NodeId lost);
  void keep_roots(scheduler::Evacuator& evacuator);

private:
  struct Outgoing {
    std::size_t marks = 0;
    std::vector<Value> parked;
  };
  struct Incoming {
    std::size_t marks = 0;
    std::size_t free_credits = 0;
    std::size_t next_free_credits = 1;
    Instant looked_at = now();
    std::size_t backlog_then = SIZE_MAX;

    void loosen();
  };

  bool advance(Flow flow, std::size_t& since_mark, std::size_t window);
  std::optional<Flow> weigh(Flow flow, std::size_t weight);
  std::size_t backlog(Worker& worker, GlobalId id, std::size_t limit);
  bool deserves_credit(Worker& worker, GlobalId id, Incoming& incoming);

  Mailbox& mailbox_;
  Names& names_;
  std::vector<std::size_t> bytes_; ///< For each node, since its last Mark.
  /// The same for the other flows, by a hash of the flow. A clash only makes a Mark early or late.
  std::array<std::size_t, 1024> weights_{};
  std::map<Flow, Outgoing> outgoing_; ///< Those with a Mark outstanding.
  std::map<Flow, Incoming> incoming_; ///< The same, and those that have been loosened.
};

} // namespace picalc::net
