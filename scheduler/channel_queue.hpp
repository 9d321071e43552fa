#pragma once

// The list and the lock inside a channel. The invariants are in channel.hpp.

#include "scheduler/worker.hpp"

#include <thread>

namespace picalc::scheduler {

/// Exclusive access to one channel, for as long as it lives.
class ChannelQueue {
public:
  // The state word is tagged as an integer. Its upper half counts the Offers to add before stale ones are removed.
  static constexpr std::size_t state_field = 1;
  static constexpr Word locked_bit = 2;
  static constexpr Word remembered_bit = 4;
  static constexpr Word shared_bit = 8; ///< Another node may have the channel.

  ChannelQueue(Worker& worker, Object channel)
      : worker_(worker), channel_(channel), is_private_(worker.is_private(channel)),
        is_locked_(!is_private_ && !worker.alone()), state_(is_locked_ ? lock() : channel.words()[state_field]) {}
  ChannelQueue(const ChannelQueue&) = delete;
  ChannelQueue& operator=(const ChannelQueue&) = delete;

  ~ChannelQueue() {
    if (!is_private_) {
      channel_.atomic(state_field).store(state_, std::memory_order_release); // Pairs with `lock`.
    }
  }

  [[nodiscard]] Object channel() const { return channel_; }
  [[nodiscard]] SiteCounters& counters() const { return worker_.counters[channel_.header().id()]; }
  [[nodiscard]] Value front() const { return channel_[channel_first]; }
  [[nodiscard]] bool has_message() const { return is(front(), Kind::Message); }
  [[nodiscard]] bool has_receiver() const { return front() != nothing && !has_message(); }

  [[nodiscard]] bool is_shared() const { return (state_ & shared_bit) != 0; }
  void share() {
    state_ |= shared_bit;
    store_private_state();
  }

  Value pop() {
    const Value node = front();
    const Value next = Object(node)[node_next];
    channel_.set(channel_first, next);
    if (next == nothing) {
      channel_.set(channel_last, nothing);
    } else {
      Object(node).set(node_next, nothing); // A dead old node must not keep the list alive.
      wrote_channel();
    }
    return node;
  }

  void push(Value node) {
    const Value last = channel_[channel_last];
    if (last == nothing) {
      channel_.set(channel_first, node);
    } else {
      Object(last).set(node_next, node);
      worker_.wrote(Object(last));
    }
    channel_.set(channel_last, node);
    wrote_channel();
    if (is_locked_) {
      worker_.publish();
    }
  }

  /// Removes the nodes that `is_stale` holds for, often enough that they never outnumber the others by much.
  template <typename Predicate> void prune_now_and_then(Predicate is_stale) {
    constexpr Word one = Word{1} << 32;
    if (state_ < one) {
      Word kept = 0;
      const Value last = channel_[channel_last];
      for (Value node = nothing; node != last;) {
        node = pop();
        if (!is_stale(node)) {
          push(node);
          ++kept;
        }
      }
      state_ += (kept + 4) * one;
    }
    state_ -= one;
    store_private_state();
  }

private:
  void store_private_state() {
    if (is_private_) {
      channel_.words()[state_field] = state_;
    }
  }

  [[nodiscard]] Word lock() const {
    const std::atomic_ref<Word> state = channel_.atomic(state_field);
    for (unsigned tries = 1;; ++tries) {
      Word seen = state.load(std::memory_order_relaxed);
      if ((seen & locked_bit) == 0 && state.compare_exchange_weak(seen, seen | locked_bit, std::memory_order_acquire)) {
        return seen;
      }
      if (tries % 256 == 0) {
        std::this_thread::yield(); // The holder may have lost its core.
      }
    }
  }

  void wrote_channel() {
    if (!is_private_ && (state_ & remembered_bit) == 0 && worker_.is_old(channel_)) {
      state_ |= remembered_bit;
      worker_.remembered.push_back(channel_);
    }
  }

  Worker& worker_;
  Object channel_;
  bool is_private_;
  bool is_locked_;
  Word state_;
};

} // namespace picalc::scheduler
