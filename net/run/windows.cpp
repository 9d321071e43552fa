#include "net/run/windows.hpp"

#include "scheduler/channel.hpp"
#include "scheduler/task.hpp"

namespace picalc::net {
namespace {

constexpr std::size_t byte_window = std::size_t{1} << 20;
constexpr std::size_t message_window = 2048;
constexpr std::size_t bytes_as_heavy_as_a_message = 256;
constexpr std::size_t closing_marks = 2;
constexpr std::chrono::seconds longest_standstill{1};

} // namespace

/// Returns whether the flow is closed.
bool Windows::advance(Flow flow, std::size_t& since_mark, std::size_t window) {
  if (since_mark >= window) {
    since_mark = 0;
    ++outgoing_[flow].marks;
    if (flow.node == mailbox_.self()) {
      mark(flow);
    } else {
      mailbox_.post(flow.node, message::Mark{flow.id});
      mailbox_.flush();
    }
  }
  const auto found = outgoing_.find(flow);
  return found != outgoing_.end() && found->second.marks >= closing_marks;
}

std::optional<Windows::Flow> Windows::sent(Flow flow, std::size_t bytes) {
  if (mailbox_.is_gone(flow.node)) {
    return std::nullopt;
  }
  const Flow all{byte_flow, flow.node};
  const bool all_closed = advance(all, bytes_[flow.node] += bytes, byte_window);
  const std::optional<Flow> closed =
      flow == all ? std::nullopt : weigh(flow, 1 + (bytes / bytes_as_heavy_as_a_message));
  return !closed && all_closed ? all : closed;
}

std::optional<Windows::Flow> Windows::queued(GlobalId channel, std::size_t messages) {
  return weigh({channel, mailbox_.self()}, messages);
}

std::optional<Windows::Flow> Windows::weigh(Flow flow, std::size_t weight) {
  const std::size_t hash = ((flow.id + (flow.node * 3)) * 0x9e3779b97f4a7c15) >> 32;
  return advance(flow, weights_.at(hash % weights_.size()) += weight, message_window) ? std::optional(flow)
                                                                                      : std::nullopt;
}

void Windows::park(Worker& worker, Flow flow) {
  if (const auto found = outgoing_.find(flow); found != outgoing_.end() && found->second.marks >= closing_marks) {
    found->second.parked.push_back(suspend(worker));
    worker.publish();
  }
}

void Windows::credit(Worker& worker, Flow flow) {
  const auto found = outgoing_.find(flow);
  require(found != outgoing_.end(), "a credit answers no mark");
  if (--found->second.marks < closing_marks) {
    for (const Value task : std::exchange(found->second.parked, {})) {
      make_ready(worker, task);
    }
  }
  if (found->second.marks == 0) {
    outgoing_.erase(found);
  }
}

void Windows::mark(Flow flow) {
  if (flow.id == byte_flow) {
    mailbox_.post(flow.node, message::Credit{flow.id});
  } else {
    ++incoming_[flow].marks;
  }
}

/// What waits here because of the flow: tasks, messages in the channel, and those passed on to a server elsewhere.
std::size_t Windows::backlog(Worker& worker, GlobalId id, std::size_t limit) {
  std::size_t count = worker.queue.required_count();
  const Names::Entry* entry = names_.find(id);
  if (entry != nullptr && is(entry->name, scheduler::Kind::Channel)) {
    count += count_messages(worker, scheduler::Object(entry->name), limit);
    for (auto onward = outgoing_.lower_bound({id, 0}); onward != outgoing_.end() && onward->first.id == id; ++onward) {
      count += onward->first.node == mailbox_.self() ? 0 : (onward->second.marks - 1) * message_window;
    }
  }
  return count;
}

void Windows::Incoming::loosen() {
  free_credits = next_free_credits;
  next_free_credits = std::min(2 * next_free_credits, SIZE_MAX / 2);
}

bool Windows::deserves_credit(Worker& worker, GlobalId id, Incoming& incoming) {
  if (backlog(worker, id, message_window) < message_window) {
    incoming = {.marks = incoming.marks};
    return true;
  }
  if (now() - incoming.looked_at > longest_standstill) {
    incoming.looked_at = now();
    const std::size_t whole = backlog(worker, id, SIZE_MAX);
    if (whole >= std::exchange(incoming.backlog_then, whole)) {
      incoming.loosen();
    }
  }
  const bool is_free = incoming.free_credits > 0;
  incoming.free_credits -= is_free ? 1 : 0;
  return is_free;
}

void Windows::give_credit(Worker& worker) {
  for (auto each = incoming_.begin(); each != incoming_.end();) {
    auto& [flow, incoming] = *each;
    for (; incoming.marks > 0 && deserves_credit(worker, flow.id, incoming); --incoming.marks) {
      flow.node == mailbox_.self() ? credit(worker, flow) : void(mailbox_.post(flow.node, message::Credit{flow.id}));
    }
    // A flow that has been loosened is remembered until its backlog has gone.
    const bool is_done = incoming.marks == 0 &&
                         (incoming.next_free_credits == 1 || backlog(worker, flow.id, message_window) < message_window);
    each = is_done ? incoming_.erase(each) : std::next(each);
  }
}

bool Windows::withholds_credit() const {
  return std::ranges::any_of(incoming_, [](const auto& each) { return each.second.marks > 0; });
}

void Windows::loosen() {
  for (auto& [flow, incoming] : incoming_) {
    if (incoming.marks > 0) {
      incoming.loosen();
    }
  }
}

void Windows::forget(Worker& worker, NodeId lost) {
  std::erase_if(incoming_, [&](const auto& each) { return each.first.node == lost; });
  std::erase_if(outgoing_, [&](const auto& each) {
    for (const Value task : each.first.node == lost ? each.second.parked : std::vector<Value>{}) {
      make_ready(worker, task);
    }
    return each.first.node == lost;
  });
}

void Windows::keep_roots(scheduler::Evacuator& evacuator) {
  for (auto& [flow, outgoing] : outgoing_) {
    for (Value& task : outgoing.parked) {
      task = evacuator.keep(task);
    }
  }
}

} // namespace picalc::net
