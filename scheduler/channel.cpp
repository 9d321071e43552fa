#include "scheduler/channel.hpp"

#include "scheduler/channel_queue.hpp"
#include "scheduler/failure.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/stack.hpp"
#include "scheduler/task.hpp"

#include <algorithm>
#include <deque>

namespace picalc::scheduler {
namespace {

constexpr std::size_t message_contents = 2;
constexpr std::size_t offer_choice = 2;
constexpr std::size_t offer_branch = 3;
constexpr std::size_t choice_state = 1; ///< `nothing` until it is claimed.
constexpr std::size_t choice_receivers = 2;

const CodeInfo& code_of(Value receiver) { return info(Object(receiver).header().code()); }

std::span<const Word> contents(Value message) {
  const Object object(message);
  return {object.words() + message_contents, object.words() + 1 + object.header().size()};
}

/// Starts a receiver's body. If the turn is over, the stack is already the receiver's.
void fire(Worker& worker, Value receiver, std::span<const Word> message, Turn turn) {
  const Code code = Object(receiver).header().code();
  if (info(code).arity != 1 + message.size()) [[unlikely]] {
    report(worker, Problem::WrongArity, info(code).site, small_integer(static_cast<std::int64_t>(message.size())));
  } else if (turn == Turn::GoesOn) {
    worker.queue.push(make_task(worker, code, Object(receiver)[receiver_stack], receiver, message));
  } else {
    worker.jump(code, {receiver});
    for (std::size_t position = 0; position < message.size(); ++position) {
      worker.arguments[1 + position] = message[position];
    }
    worker.busy = true;
  }
}

void take_message(Worker& worker, ChannelQueue& queue, Value receiver, Turn turn) {
  --queue.counters().unread;
  fire(worker, receiver, contents(queue.pop()), turn);
}

bool is_stale(Value node) {
  return is(node, Kind::Offer) &&
         Object(Object(node)[offer_choice]).atomic(choice_state).load(std::memory_order_relaxed) != bits(nothing);
}

/// The receiver of an Offer, or `nothing` if another branch has fired.
[[gnu::noinline]] Value accept(Worker& worker, Object offer) {
  const Object choice(offer[offer_choice]);
  Word open = bits(nothing);
  if (!choice.atomic(choice_state).compare_exchange_strong(open, bits(small_integer(1)), std::memory_order_relaxed)) {
    return nothing;
  }
  const Value receiver = choice[choice_receivers + small_number(offer[offer_branch])];
  for (std::size_t field = choice_receivers; field <= choice.header().size(); ++field) {
    worker.counters[code_of(choice[field]).site].made -= choice[field] == receiver ? 0 : 1;
    choice.set(field, nothing); // Stale Offers must not keep the branches alive.
  }
  return receiver;
}

[[gnu::noinline]] Value take_forward(ChannelQueue& queue) {
  const Value forward = queue.pop();
  if (Object(forward)[forward_is_standing] == true_value) {
    queue.push(forward);
  }
  return forward;
}

/// The receiver or Forward that gets the next message, or `nothing`.
Value take_receiver(Worker& worker, ChannelQueue& queue) {
  while (queue.has_receiver()) {
    const Value node = queue.front();
    if (tag(node) != closure_tag) {
      if (is(node, Kind::Forward)) {
        return take_forward(queue);
      }
      const Value receiver = accept(worker, Object(queue.pop()));
      if (receiver == nothing) {
        continue;
      }
      return receiver;
    }
    if (code_of(node).kind == CodeKind::Receiver) {
      queue.pop();
    } else if (Object(node)[node_next] != nothing) {
      queue.push(queue.pop());
    }
    return node;
  }
  return nothing;
}

/// The channel in which to wait for a message on the name, or `nothing`. Those on `ret` and `print` all go to the
/// runtime.
Value queue_for(Worker& worker, Value name, Value receiver) {
  if (is(name, Kind::Channel)) [[likely]] {
    return name;
  }
  if (is(name, Kind::Remote)) {
    return Object(name)[remote_queue];
  }
  if (!is(name, Kind::Port)) {
    report(worker, Problem::NotName, code_of(receiver).site, name);
  }
  return nothing;
}

Value own_stack(Worker& worker, Turn turn) { return turn == Turn::Over ? capture_stack(worker) : nothing; }

void receive_one(Worker& worker, Value channel, Value receiver, Turn turn) {
  ChannelQueue queue(worker, Object(channel));
  if (code_of(receiver).kind == CodeKind::ReplicatedReceiver) {
    while (queue.has_message()) {
      take_message(worker, queue, receiver, Turn::GoesOn);
    }
  } else if (queue.has_message()) {
    take_message(worker, queue, receiver, turn);
    return;
  } else {
    Object(receiver).set(receiver_stack, own_stack(worker, turn));
  }
  queue.push(receiver);
}

[[gnu::noinline]] void receive_elsewhere(Worker& worker, Value name, Value receiver, Turn turn) {
  if (const Value channel = queue_for(worker, name, receiver); channel != nothing) {
    const bool is_server = code_of(receiver).kind == CodeKind::ReplicatedReceiver;
    receive_one(worker, channel, receiver, turn);
    worker.machine.network->listen(worker, name, is_server ? Interest::Standing : Interest::Once);
  }
}

/// The branches of one choice, with all their channels locked.
class Branches {
public:
  explicit Branches(Worker& worker) : worker_(worker), pairs_(worker.arguments, 2 * std::size_t{worker.count}) {
    std::vector<Value> channels;
    for (std::size_t branch = 0; branch < count(); ++branch) {
      if (is(name(branch), Kind::Remote)) {
        remotes_.push_back(name(branch));
      }
      pairs_[2 * branch] = bits(queue_for(worker, name(branch), receiver(branch)));
      if (name(branch) != nothing) {
        channels.push_back(name(branch));
      }
    }
    std::ranges::sort(channels);
    channels.erase(std::unique(channels.begin(), channels.end()), channels.end());
    for (const Value channel : channels) {
      queues_.emplace_back(worker, Object(channel));
    }
  }

  /// Starts at a random branch, so that no channel's messages are passed over for ever.
  bool take_any_message(Turn turn) {
    const std::size_t first = worker_.random() % count();
    for (std::size_t tried = 0; tried < count(); ++tried) {
      const std::size_t branch = (first + tried) % count();
      if (ChannelQueue* queue = queue_of(branch); queue != nullptr && queue->has_message()) {
        withdraw_all_but(branch);
        take_message(worker_, *queue, receiver(branch), turn);
        return true;
      }
    }
    return false;
  }

  /// Returns the names that are Remotes.
  std::vector<Value> make_offers(Value stack) {
    const Object choice = worker_.allocate(descriptor(Kind::Choice, 1 + count()), choice_receivers + count());
    choice.set(choice_state, nothing);
    const std::size_t first = worker_.random() % count();
    for (std::size_t made = 0; made < count(); ++made) {
      const std::size_t branch = (first + made) % count();
      Object(receiver(branch)).set(receiver_stack, stack);
      choice.set(choice_receivers + branch, receiver(branch));

      if (ChannelQueue* queue = queue_of(branch)) {
        queue->prune_now_and_then(is_stale);
        const Value index = small_integer(static_cast<std::int64_t>(branch));
        queue->push(worker_.make(Kind::Offer, {nothing, choice.tagged(), index}));
      }
    }
    worker_.publish();
    return std::move(remotes_);
  }

private:
  [[nodiscard]] std::size_t count() const { return pairs_.size() / 2; }
  [[nodiscard]] Value name(std::size_t branch) const { return Value{pairs_[2 * branch]}; }
  [[nodiscard]] Value receiver(std::size_t branch) const { return Value{pairs_[(2 * branch) + 1]}; }

  void withdraw_all_but(std::size_t chosen) {
    for (std::size_t branch = 0; branch < count(); ++branch) {
      worker_.counters[code_of(receiver(branch)).site].made -= branch == chosen ? 0 : 1;
    }
  }

  ChannelQueue* queue_of(std::size_t branch) {
    const auto address = [](const ChannelQueue& queue) { return queue.channel().tagged(); };
    const auto found = std::ranges::lower_bound(queues_, name(branch), {}, address);
    return found != queues_.end() && address(*found) == name(branch) ? &*found : nullptr;
  }

  Worker& worker_;
  std::span<Word> pairs_;
  std::vector<Value> remotes_;
  std::deque<ChannelQueue> queues_;
};

[[gnu::noinline]] void choose(Worker& worker, Turn turn) {
  std::vector<Value> remotes;
  if (Branches branches(worker); !branches.take_any_message(turn)) {
    remotes = branches.make_offers(own_stack(worker, turn));
  }
  for (const Value remote : remotes) {
    worker.machine.network->listen(worker, remote, Interest::Choice);
  }
}

/// `receiver` is a Forward, or `nothing` if the message was left in a shared channel.
[[gnu::noinline]] void tell_network(Worker& worker, Object channel, Value receiver, std::span<const Word> message) {
  constexpr std::size_t sampled = 61; // A prime, so that a loop over several channels does not always sample one.
  if (receiver != nothing) {
    worker.machine.network->forward(worker, channel.tagged(), receiver, message);
  } else if (++worker.shared_messages % sampled == 0) {
    worker.machine.network->queued(worker, channel.tagged(), sampled);
  }
}

} // namespace

void send_on_channel(Worker& worker, Object channel, std::span<const Word> message, Turn turn) {
  Value receiver = nothing;
  {
    ChannelQueue queue(worker, channel);
    receiver = take_receiver(worker, queue);
    if (receiver == nothing) {
      const Object node = worker.allocate(descriptor(Kind::Message, 1 + message.size()), 2 + message.size());
      node.set(node_next, nothing);
      for (std::size_t position = 0; position < message.size(); ++position) {
        node.words()[message_contents + position] = message[position];
      }
      ++queue.counters().unread;
      queue.push(node.tagged());
      if (!queue.is_shared()) [[likely]] {
        return;
      }
    }
  }
  if (tag(receiver) != closure_tag) [[unlikely]] {
    tell_network(worker, channel, receiver, message);
    return;
  }
  if (const Value stack = Object(receiver)[receiver_stack]; turn == Turn::Over && stack != nothing) {
    restore_stack(worker, stack);
  }
  fire(worker, receiver, message, turn);
}

void receive(Worker& worker, Turn turn) {
  if (worker.count != 1) [[unlikely]] {
    choose(worker, turn);
  } else if (is(worker.argument(0), Kind::Channel)) [[likely]] {
    receive_one(worker, worker.argument(0), worker.argument(1), turn);
  } else {
    receive_elsewhere(worker, worker.argument(0), worker.argument(1), turn);
  }
}

Value make_channel(Worker& worker) { return worker.make(Kind::Channel, {nothing, nothing, nothing}); }

void mark_shared(Worker& worker, Object channel) { ChannelQueue(worker, channel).share(); }

bool send_if_awaited(Worker& worker, Object channel, std::span<const Word> message) {
  ChannelQueue queue(worker, channel);
  const Value receiver = take_receiver(worker, queue);
  if (receiver != nothing) {
    fire(worker, receiver, message, Turn::GoesOn);
  }
  return receiver != nothing;
}

bool is_awaited(Worker& worker, Object channel) {
  ChannelQueue queue(worker, channel);
  while (queue.has_receiver() && is_stale(queue.front())) {
    queue.pop();
  }
  return queue.has_receiver();
}

void add_forward(Worker& worker, Object channel, Value forward) {
  const bool is_standing = Object(forward)[forward_is_standing] == true_value;
  std::vector<Value> messages;
  {
    ChannelQueue queue(worker, channel);
    for (; queue.has_message() && (is_standing || messages.empty()); --queue.counters().unread) {
      messages.push_back(queue.pop());
    }
    if (is_standing || messages.empty()) {
      queue.push(forward);
    }
  }
  for (const Value message : messages) {
    worker.machine.network->forward(worker, channel.tagged(), forward, contents(message));
  }
}

std::size_t count_messages(Worker& worker, Object channel, std::size_t limit) {
  const ChannelQueue queue(worker, channel);
  std::size_t count = 0;
  for (Value node = queue.front(); count < limit && is(node, Kind::Message); node = Object(node)[node_next]) {
    ++count;
  }
  return count;
}

void set_remembered(Object channel, bool remembered) {
  const std::atomic_ref<Word> state = channel.atomic(ChannelQueue::state_field);
  const Word others = state.load(std::memory_order_relaxed) & ~ChannelQueue::remembered_bit;
  state.store(others | (remembered ? ChannelQueue::remembered_bit : 0), std::memory_order_relaxed);
}

} // namespace picalc::scheduler
