#pragma once

// The channels and mutable arrays that this node shares with others.
//
// Note [Counting references]
// A node counts each time that it sends a name, whether or not it made it, and the receiver owes the release to that
// node rather than to the maker (Piquer's indirect reference counting). So no message ever raises a count elsewhere,
// and none can be overtaken by a release. A node releases a name when its collector finds the Remote dead, and all to
// whom it passed the name have released it. A cycle through several nodes lasts until the run ends.

#include "net/run/mailbox.hpp"
#include "net/run/root_table.hpp"
#include "scheduler/network.hpp"

namespace picalc::net {

using scheduler::Value;
using scheduler::Worker;

constexpr NodeId maker_of(GlobalId id) { return static_cast<NodeId>(id % most_nodes); }

/// Ids below `most_nodes` are never made.
class IdSource {
public:
  explicit IdSource(NodeId self) : last_(self) {}
  GlobalId next() { return last_ += most_nodes; }

private:
  GlobalId last_;
};

class Names {
public:
  struct Entry {
    Value name;
    std::uint64_t lent = 0;
    // For a Remote.
    NodeId parent = 0;
    std::uint64_t owed = 0;
    std::uint64_t wants = 0;  ///< At most as many as have had no answer.
    bool is_standing = false; ///< It has a Want that is never used up.
    bool listens = false;     ///< A receiver may be waiting.
  };

  explicit Names(Mailbox& mailbox) : mailbox_(mailbox), self_(mailbox.self()), ids_(self_) {}

  /// `name` is a Channel, a Remote, a Port of the printer, or a mutable array.
  Item lend(Worker& worker, Value name, NodeId to);
  Value borrow(Worker& worker, const Item& item, NodeId from);
  void release(const message::ReleaseName& release);

  static GlobalId id_of_remote(Value remote);
  /// 0 if no other node has the channel.
  [[nodiscard]] GlobalId id_if_lent(Value channel) const;
  Entry* find(GlobalId id) { return table_.find(id); }
  [[nodiscard]] std::size_t size() const { return table_.size(); }
  [[nodiscard]] bool has_remotes() const { return remotes_ > 0; }

  /// Lets go of the Remotes on which only the losers of choices wait.
  void forget_stale_listeners(Worker& worker);

  void keep_roots(scheduler::Evacuator& evacuator, bool major);
  void sweep(const scheduler::Evacuator& evacuator, bool major);

private:
  GlobalId id_of(Worker& worker, Value name);

  Mailbox& mailbox_;
  NodeId self_;
  IdSource ids_;
  RootTable<Entry> table_;
  std::unordered_map<Value, GlobalId> own_ids_;
  std::size_t remotes_ = 0;
};

} // namespace picalc::net
