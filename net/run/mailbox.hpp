#pragma once

// Messages over a transport's frames.
//
// What is posted to a node joins a batch, which `flush` sends. A batch is cut into frames, each ending in a byte that
// says whether the batch goes on, so a value may be larger than a frame.
//
// One thread at a time may use a mailbox. The transport's thread only raises `arrived_` and calls the doorbell.

#include "net/wire/codec.hpp"
#include "net/wire/messages.hpp"

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>

namespace picalc::net {

using Instant = std::chrono::steady_clock::time_point;
inline Instant now() { return std::chrono::steady_clock::now(); }

struct Letter {
  NodeId from = root_node;
  message::Any message;
};

/// No value can be larger than the heap that is to hold it, but a program can.
constexpr std::size_t largest_batch(std::size_t max_heap_bytes) {
  return std::max<std::size_t>(max_heap_bytes, 512 << 20);
}

class Mailbox {
public:
  /// A batch of more than `limit` bytes breaks the protocol.
  Mailbox(Links& links, std::size_t limit);
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox();

  [[nodiscard]] NodeId self() const { return links_.self(); }
  [[nodiscard]] NodeId count() const { return links_.count(); }
  /// `the node at HOST:PORT`
  [[nodiscard]] std::string describe(NodeId node) const;

  /// Nothing more goes to or comes from the node.
  void cut_off(NodeId node);
  [[nodiscard]] bool is_gone(NodeId node) const { return peers_[node].is_gone; }
  /// The nodes other than this one that are not gone.
  [[nodiscard]] std::vector<NodeId> others() const;

  /// Returns the message's size. A batch that is large enough leaves at once.
  std::size_t post(NodeId to, const message::Any& message);
  void flush();

  /// A node that the transport has lost, or that breaks the protocol, seems to send a message::Gone about itself.
  std::optional<Letter> receive();

  /// Flushes, and waits for a letter.
  Letter await();
  /// The next `receive` returns it again.
  void put_back(Letter letter);

  /// Any thread may call these three. `receive` may find nothing all the same.
  [[nodiscard]] bool has_arrivals() const { return arrived_.load(); }
  void wait_until(Instant deadline);
  /// Acts as if something had arrived.
  void wake();
  /// Has the transport's thread call `ring` at each arrival.
  void set_doorbell(std::function<void()> ring);

  struct Traffic {
    std::uint64_t messages = 0;
    std::uint64_t bytes = 0;
  };
  [[nodiscard]] Traffic traffic() const { return traffic_; }
  /// The messages that can wake a node, to and from those that are not gone.
  [[nodiscard]] std::pair<std::uint64_t, std::uint64_t> sent_and_received() const;

private:
  struct Peer {
    std::string outgoing;
    std::string incoming; ///< The frames so far of an unfinished batch.
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    bool is_gone = false;
  };

  void send_batch(NodeId to);
  void take_frame(NodeId from, std::string frame);
  std::optional<Event> next_event();

  Links& links_;
  NodeId self_;
  std::size_t largest_batch_;
  std::vector<Peer> peers_;
  std::vector<NodeId> unflushed_;
  Traffic traffic_;

  std::optional<Letter> put_back_;
  NodeId sender_ = root_node;
  std::string batch_;
  Reader unread_{{}}; ///< The rest of `batch_`.

  std::atomic<bool> arrived_{true}; ///< Raised after an event is queued; lowered before the last look at the queue.
  std::atomic<bool> sleeping_{false};
  std::mutex sleep_mutex_;
  std::condition_variable wake_;
};

} // namespace picalc::net
