#pragma once

// Events on their way from a transport's thread to the caller of `Links::receive`.
//
// - Events cross in batches, so a burst costs one push and one notification.
// - `notify_` is called and replaced under `notify_mutex_`, which is what `Links::on_arrival` promises.

#include "net/transport/links.hpp"
#include "net/transport/queue.hpp"

#include <mutex>
#include <vector>

namespace picalc::net {

class Inbox {
public:
  /// For the transport's thread. The event is not seen until `publish`.
  void add(Event::Kind kind, NodeId node, std::string bytes) { filling_.push_back({kind, node, std::move(bytes)}); }
  void publish();

  std::optional<Event> receive();
  void on_arrival(std::function<void()> notify);

private:
  using Batch = std::vector<Event>;

  Batch filling_; ///< The transport's.
  OwningQueue<Batch> batches_;
  std::unique_ptr<Batch> emptying_; ///< The receiver's, as `taken_` is.
  std::size_t taken_ = 0;
  std::mutex notify_mutex_;
  std::function<void()> notify_;
};

} // namespace picalc::net
