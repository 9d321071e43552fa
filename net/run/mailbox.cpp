#include "net/run/mailbox.hpp"

#include <fmt/format.h>
#include <thread>

namespace picalc::net {
namespace {

constexpr std::size_t full_batch = std::size_t{16} << 10;
constexpr char batch_ends = 0;
constexpr char batch_goes_on = 1;

/// About a round trip: an answer is usually here before a sleeping thread could have been woken.
constexpr std::chrono::microseconds longest_spin{150};

} // namespace

Mailbox::Mailbox(Links& links, std::size_t limit)
    : links_(links), self_(links.self()), largest_batch_(limit), peers_(links.count()) {
  set_doorbell({});
}

Mailbox::~Mailbox() { links_.on_arrival({}); }

void Mailbox::set_doorbell(std::function<void()> ring) {
  links_.on_arrival([this, ring = std::move(ring)] {
    arrived_.store(true);
    if (ring) {
      ring();
    }
    if (sleeping_.load()) {
      const std::scoped_lock lock(sleep_mutex_);
      wake_.notify_one();
    }
  });
}

void Mailbox::wake() {
  arrived_.store(true);
  const std::scoped_lock lock(sleep_mutex_);
  wake_.notify_all();
}

void Mailbox::wait_until(Instant deadline) {
  for (const Instant end = std::min(deadline, now() + longest_spin); now() < end; std::this_thread::yield()) {
    if (has_arrivals()) {
      return;
    }
  }
  std::unique_lock lock(sleep_mutex_);
  sleeping_.store(true);
  wake_.wait_until(lock, deadline, [this] { return has_arrivals(); });
  sleeping_.store(false);
}

std::string Mailbox::describe(NodeId node) const { return fmt::format("the node at {}", links_.address(node)); }

void Mailbox::cut_off(NodeId node) {
  peers_[node] = {.outgoing = {}, .incoming = {}, .is_gone = true};
  if (sender_ == node) {
    unread_ = Reader({});
  }
}

std::vector<NodeId> Mailbox::others() const {
  std::vector<NodeId> nodes;
  for (NodeId node = 0; node < peers_.size(); ++node) {
    if (node != self_ && !is_gone(node)) {
      nodes.push_back(node);
    }
  }
  return nodes;
}

std::pair<std::uint64_t, std::uint64_t> Mailbox::sent_and_received() const {
  std::pair<std::uint64_t, std::uint64_t> sums;
  for (const Peer& peer : peers_) {
    sums.first += peer.sent;
    sums.second += peer.received;
  }
  return sums;
}

std::size_t Mailbox::post(NodeId to, const message::Any& message) {
  Peer& peer = peers_[to];
  if (peer.is_gone) {
    return 0;
  }
  const std::size_t before = peer.outgoing.size();
  if (before == 0) {
    unflushed_.push_back(to);
  }
  Writer(peer.outgoing).write(message);
  const std::size_t size = peer.outgoing.size() - before;
  peer.sent += message::can_wake(message) ? 1 : 0;
  ++traffic_.messages;
  traffic_.bytes += size;
  if (peer.outgoing.size() >= full_batch) {
    flush();
  }
  return size;
}

void Mailbox::flush() {
  for (const NodeId node : unflushed_) {
    send_batch(node);
  }
  unflushed_.clear();
}

void Mailbox::send_batch(NodeId to) {
  constexpr std::size_t piece = largest_frame - 1;
  std::string batch = std::exchange(peers_[to].outgoing, {});
  std::size_t start = 0;
  for (; batch.size() - start > piece; start += piece) {
    links_.send(to, batch.substr(start, piece) + batch_goes_on);
  }
  if (!batch.empty()) {
    links_.send(to, std::move(batch.erase(0, start)) + batch_ends);
  }
}

std::optional<Event> Mailbox::next_event() {
  if (std::optional<Event> event = links_.receive()) {
    return event;
  }
  arrived_.store(false);
  std::optional<Event> late = links_.receive();
  if (late) {
    arrived_.store(true);
  }
  return late;
}

void Mailbox::take_frame(NodeId from, std::string frame) {
  std::string& incoming = peers_[from].incoming;
  const bool goes_on = frame.back() == batch_goes_on;
  frame.pop_back();
  require(incoming.size() + frame.size() <= largest_batch_, "a message is larger than the heap");
  incoming = incoming.empty() ? std::move(frame) : std::move(incoming) + frame;
  if (!goes_on) {
    batch_ = std::exchange(incoming, {});
    unread_ = Reader(batch_);
  }
}

Letter Mailbox::await() {
  flush();
  while (true) {
    if (std::optional<Letter> letter = receive()) {
      return std::move(*letter);
    }
    wait_until(now() + std::chrono::hours(1));
  }
}

void Mailbox::put_back(Letter letter) {
  put_back_ = std::move(letter);
  arrived_.store(true);
}

std::optional<Letter> Mailbox::receive() {
  if (put_back_) {
    return std::exchange(put_back_, std::nullopt);
  }
  try {
    while (unread_.at_end()) {
      std::optional<Event> event = next_event();
      if (!event) {
        return std::nullopt;
      }
      sender_ = event->node;
      if (is_gone(sender_)) {
        continue;
      }
      if (event->kind == Event::Kind::Lost) {
        return Letter{sender_, message::Gone{sender_, std::move(event->bytes)}};
      }
      take_frame(sender_, std::move(event->bytes));
    }
    Letter letter{sender_, {}};
    unread_.read(letter.message);
    peers_[sender_].received += message::can_wake(letter.message) ? 1 : 0;
    return letter;
  } catch (const ProtocolError& error) {
    unread_ = Reader({});
    return Letter{sender_, message::Gone{sender_, std::string("it broke the protocol: ") + error.what()}};
  }
}

} // namespace picalc::net
