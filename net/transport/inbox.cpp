#include "net/transport/inbox.hpp"

#include <utility>

namespace picalc::net {

void Inbox::publish() {
  if (filling_.empty()) {
    return;
  }
  batches_.push(std::make_unique<Batch>(std::exchange(filling_, {})));
  const std::lock_guard lock(notify_mutex_);
  if (notify_) {
    notify_();
  }
}

std::optional<Event> Inbox::receive() {
  if (!emptying_ || taken_ == emptying_->size()) {
    emptying_ = batches_.pop();
    taken_ = 0;
  }
  if (!emptying_) {
    return std::nullopt;
  }
  return std::move((*emptying_)[taken_++]);
}

void Inbox::on_arrival(std::function<void()> notify) {
  const std::lock_guard lock(notify_mutex_);
  notify_.swap(notify);
}

} // namespace picalc::net
