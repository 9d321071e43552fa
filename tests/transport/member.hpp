#pragma once

#include "net/transport/links.hpp"

#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>

namespace picalc::net {

/// Links whose events can be waited for. It looks again only when notified, so a lost notification shows.
class Member {
public:
  explicit Member(std::unique_ptr<Links> links) : links_(std::move(links)) {
    links_->on_arrival([this] {
      std::unique_lock lock(mutex_);
      notified_ = true;
      lock.unlock();
      arrival_.notify_one();
    });
  }

  Links* operator->() const { return links_.get(); }
  void leave() { links_.reset(); }

  /// Throws std::runtime_error if nothing comes.
  Event next() {
    for (;;) {
      if (std::optional<Event> event = links_->receive()) {
        return std::move(*event);
      }
      std::unique_lock lock(mutex_);
      if (!arrival_.wait_for(lock, std::chrono::seconds(20), [this] { return notified_; })) {
        throw std::runtime_error("no event came");
      }
      notified_ = false;
    }
  }

  /// `1: text` for a frame from node 1, or `lost 1: why`.
  std::string next_text() {
    const Event event = next();
    return (event.kind == Event::Kind::Lost ? "lost " : "") + std::to_string(event.node) + ": " + event.bytes;
  }

private:
  std::mutex mutex_;
  std::condition_variable arrival_;
  bool notified_ = false;
  std::unique_ptr<Links> links_;
};

/// Bytes that differ with their place and with `seed`.
inline std::string patterned(std::size_t size, std::size_t seed) {
  std::string bytes;
  for (std::size_t i = 0; i < 251 && i < size; ++i) {
    bytes += static_cast<char>(i * 7 + seed);
  }
  while (bytes.size() < size) {
    bytes += bytes.substr(0, size - bytes.size());
  }
  return bytes;
}

} // namespace picalc::net
