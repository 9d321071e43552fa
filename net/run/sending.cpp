// What a member does for the processes of its own node.

#include "net/run/member.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/speculation.hpp"

namespace picalc::net {
namespace {

using message::Urge;

/// A spark that would take more words than this with it is not given away.
constexpr std::size_t largest_gift = std::size_t{1} << 17;

Urge urge_of(const Worker& worker) {
  return worker.need == scheduler::Need::Required ? Urge::Required : Urge::Speculative;
}

} // namespace

// The first message of a tick leaves at once. The others wait until the worker has nothing to do, or the batch is full.
void Member::transmit(Worker& worker, Windows::Flow flow, const message::Any& message) {
  if (has_names(*graph_of(message))) {
    entangle(flow.node);
  }
  hold_back(worker, windows_.sent(flow, mailbox_.post(flow.node, message)));
  if (!is_receiving_ && !std::exchange(sent_in_this_tick_, true)) {
    mailbox_.flush();
  }
}

/// A process can only be parked at a poll. If it ends first, the one that follows it is parked instead.
void Member::hold_back(Worker& worker, std::optional<Windows::Flow> closed) {
  if (closed && !is_receiving_) {
    overdrawn_[worker.index] = closed;
    worker.interrupt();
  }
}

void Member::queued(Worker& worker, Value channel, std::size_t messages) {
  const Lock lock(mutex_);
  if (const GlobalId id = names_.id_if_lent(channel); id != 0 && !is_receiving_) {
    hold_back(worker, windows_.queued(id, messages));
  }
}

// Frames between other nodes pass through the root, so it has this before the other node has what follows.
void Member::entangle(NodeId other) {
  if (!entangled_[other] && !is_root()) {
    mailbox_.post(root_node, message::Entangled{other});
    mailbox_.flush();
  }
  entangled_[other] = true;
}

bool Member::place(Worker& worker, std::uint32_t node, Value work) {
  const NodeId to = places_[node];
  if (to == self_ || to == most_nodes) {
    return false;
  }
  const Lock lock(mutex_);
  if (mailbox_.is_gone(to)) {
    return false;
  }
  if (tag(work) == scheduler::variable_tag) {
    send_thunk(worker, to, work, urge_of(worker), false);
  } else {
    entangle(to);
    transmit(worker, {spawn_flow, to}, message::Spawn{marshal_.pack(worker, to, work)});
  }
  return true;
}

/// Returns null if another worker has just started the thunk.
Thunks::Stub* Member::send_thunk(Worker& worker, NodeId to, Value thunk, Urge urge, bool stolen) {
  Graph graph = marshal_.pack(worker, to, thunk);
  const bool moved = !graph.items.empty() && graph.items.front().form == Item::Form::Thunk;
  Thunks::Stub* stub = moved ? thunks_.stub(graph.items.front().detail) : nullptr;
  transmit(worker, {byte_flow, to}, message::Evaluate{std::move(graph), urge == Urge::Required, stolen});
  if (stub != nullptr) {
    stub->asked = urge;
  }
  return stub;
}

void Member::send(Worker& worker, Value name, std::span<const scheduler::Word> values) {
  const Lock lock(mutex_);
  const GlobalId id = is(name, scheduler::Kind::Remote) ? Names::id_of_remote(name) : byte_flow;
  const NodeId to = maker_of(id); // The root, for a port.
  entangle(to);
  transmit(worker, {id, to}, message::Send{marshal_.pack(worker, to, name, values)});
}

void Member::forward(Worker& worker, Value channel, Value forward, std::span<const scheduler::Word> values) {
  const Lock lock(mutex_);
  const scheduler::Object fields(forward);
  const auto to = static_cast<NodeId>(scheduler::small_number(fields[scheduler::forward_node]));
  Graph graph = marshal_.pack(worker, to, channel, values);
  const GlobalId id = graph.items.front().detail;
  transmit(worker, {id, to},
           message::Deliver{std::move(graph), fields[scheduler::forward_is_standing] == scheduler::true_value});
}

// A choice may never take its message, so choices share one Want, which a Deliver renews if any still waits.
void Member::listen(Worker& worker, Value remote, scheduler::Interest interest) {
  const Lock lock(mutex_);
  const GlobalId id = Names::id_of_remote(remote);
  Names::Entry& entry = *names_.find(id);
  entry.listens = true;
  if (entry.is_standing || (interest == scheduler::Interest::Choice && entry.wants > 0)) {
    return;
  }
  entry.is_standing = interest == scheduler::Interest::Standing;
  ++entry.wants;
  entangle(maker_of(id));
  transmit(worker, {byte_flow, maker_of(id)},
           message::Want{marshal_.pack(worker, maker_of(id), remote), entry.is_standing});
}

void Member::fetch(Worker& worker, Value thunk) {
  const Lock lock(mutex_);
  ask(Thunks::ticket_of(worker, thunk), urge_of(worker));
}

void Member::ask(GlobalId ticket, Urge urge) {
  if (Thunks::Stub* stub = thunks_.stub(ticket); stub != nullptr && stub->asked < urge) {
    stub->asked = urge;
    mailbox_.post(stub->holder, message::Fetch{ticket, urge == Urge::Required});
  }
}

void Member::end_job(Worker& worker, Value ticket, Value result) {
  const Lock lock(mutex_);
  const auto id = static_cast<GlobalId>(scheduler::small_number(ticket));
  Thunks::Pledge* pledge = thunks_.find_pledge(id);
  if (pledge != nullptr && !std::exchange(pledge->is_answered, true)) {
    const NodeId to = pledge->asker;
    transmit(worker, {byte_flow, to},
             message::Result{id, pledge->asked == Urge::Required, marshal_.pack(worker, to, result)});
  }
}

/// See Note [Stealing between nodes] in stealing.hpp. This node's own idle threads come first.
void Member::give_work(Worker& worker) {
  if (machine_->team.engaged() < machine_->threads || machine_->holds_speculation()) {
    return;
  }
  while (const std::optional<NodeId> thief = stealing_.next_thief()) {
    if (worker.busy) {
      spark_oldest_fork(worker, worker);
    }
    const std::optional<Value> thunk = worker.sparks.take();
    if (!thunk) {
      return;
    }
    const Instant started = now();
    if (is_within(*thunk, largest_gift)) {
      if (Thunks::Stub* stub = send_thunk(worker, *thief, *thunk, Urge::Speculative, true)) {
        stub->stolen_at = started;
      }
      stealing_.gave(*thief);
      mailbox_.flush();
    }
    stealing_.spent(now() - started);
  }
}

} // namespace picalc::net
