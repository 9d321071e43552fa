#include "net/run/stealing.hpp"

#include <algorithm>

namespace picalc::net {
namespace {

constexpr std::chrono::milliseconds short_gift{1};
constexpr unsigned forgiven_short_gifts = 2;
constexpr unsigned most_gift_doublings = 8;
constexpr int time_per_time_spent = 20;

} // namespace

void Stealing::choose_lifelines() {
  std::vector<NodeId> ring = mailbox_.others();
  std::ranges::rotate(ring, std::ranges::upper_bound(ring, mailbox_.self()));
  lifelines_.clear();
  for (std::size_t distance = 1; distance <= ring.size(); distance *= 2) {
    lifelines_.push_back(ring[ring.size() - distance]);
  }
}

void Stealing::ask(std::uint32_t idle_threads) {
  for (const NodeId node : lifelines_) {
    if (!std::exchange(peers_[node].is_asked, true)) {
      mailbox_.post(node, message::Hungry{idle_threads});
    }
  }
}

void Stealing::withdraw() {
  for (const NodeId node : lifelines_) {
    if (std::exchange(peers_[node].is_asked, false)) {
      mailbox_.post(node, message::Hungry{0});
    }
  }
}

void Stealing::note_hunger(NodeId node, std::uint32_t idle_threads) {
  std::erase(hungry_, node);
  peers_[node].appetite = idle_threads;
  if (idle_threads > 0) {
    hungry_.push_back(node);
  }
}

std::optional<NodeId> Stealing::next_thief() const {
  return !hungry_.empty() && now() >= next_gift_ ? std::optional(hungry_.front()) : std::nullopt;
}

void Stealing::gave(NodeId node) { note_hunger(node, peers_[node].appetite - 1); }

void Stealing::spent(std::chrono::nanoseconds time) {
  if (time > short_gift / 10) {
    next_gift_ = std::max(next_gift_, now() + (time * time_per_time_spent));
  }
}

void Stealing::answered_after(std::chrono::nanoseconds time) {
  short_gifts_ = time < short_gift ? short_gifts_ + 1 : 0;
  if (short_gifts_ > forgiven_short_gifts) {
    next_gift_ = now() + (short_gift * (1U << std::min(short_gifts_ - forgiven_short_gifts, most_gift_doublings)));
  }
}

void Stealing::forget(NodeId lost) {
  note_hunger(lost, 0);
  choose_lifelines();
}

} // namespace picalc::net
