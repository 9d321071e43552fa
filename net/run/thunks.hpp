#pragma once

// The thunks that this node shares with others.
//
// Note [Thunks move]
// A thunk is evaluated on one node only. One that nobody has started moves with the message that mentions it, and what
// it leaves behind is away. One that has started stays, and the receiver gets an away thunk for it. Either way a ticket
// ties the two: the node with the away thunk has a *stub*, and the other a *pledge* to send the value when asked.
//
// The stub of a thunk that moved keeps a spare copy, to evaluate here if the other node is lost. A spare must not keep
// values alive on other nodes: the spare of `sum xs` would pin the whole of a list that is consumed there as it is
// produced. So an away thunk that only spares can reach is released, and its own spare takes its place.

#include "net/run/names.hpp"

namespace picalc::net {

class Thunks {
public:
  struct Stub {
    Value away;
    Value spare; ///< Or `nothing`.
    NodeId holder;
    message::Urge asked = message::Urge::None;
    std::optional<Instant> stolen_at{};
  };
  struct Pledge {
    Value variable;
    NodeId asker;
    message::Urge asked = message::Urge::None;
    bool is_answered = false;
  };

  explicit Thunks(Mailbox& mailbox) : mailbox_(mailbox), ids_(mailbox.self()) {}

  /// Claims a thunk whose header is `fresh`, makes it away, and returns its ticket; or nothing if the header has
  /// changed.
  std::optional<GlobalId> move(Worker& worker, Value thunk, scheduler::Header fresh, NodeId to);
  GlobalId pledge(Value variable, NodeId to);

  // The other ends of those two.
  void adopt(GlobalId ticket, Value thunk, NodeId from);
  Value make_away(Worker& worker, GlobalId ticket, NodeId from);

  /// 0 if the thunk is not away.
  static GlobalId ticket_of(const Worker& worker, Value thunk);
  Stub* stub(GlobalId ticket) { return stubs_.find(ticket); }
  /// Null once it has been released.
  Pledge* find_pledge(GlobalId ticket) { return pledges_.find(ticket); }
  [[nodiscard]] bool is_pledged(GlobalId ticket) const { return pledges_.contains(ticket); }
  [[nodiscard]] std::size_t size() const { return stubs_.size() + pledges_.size(); }
  [[nodiscard]] bool has_stubs() const { return stubs_.size() > 0; }

  /// Gives an away thunk its value or Failure.
  void settle(Worker& worker, GlobalId ticket, Value result);
  void release(GlobalId ticket) { pledges_.erase(ticket); }

  /// Brings back what was on a lost node, and returns how many of those thunks had been asked for.
  std::size_t recover(Worker& worker, NodeId lost);

  void keep_roots(scheduler::Evacuator& evacuator, bool major);
  void sweep(scheduler::Evacuator& evacuator, bool major);

private:
  void replace_by_spares(const scheduler::Evacuator& evacuator, bool major);

  Mailbox& mailbox_;
  IdSource ids_;
  RootTable<Stub> stubs_;
  RootTable<Pledge> pledges_;
};

} // namespace picalc::net
