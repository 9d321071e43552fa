#pragma once

#include <boost/lockfree/queue.hpp>

#include <memory>
#include <new>

namespace picalc::net {

/// A lock-free queue without a bound that owns what is in it. Any thread may push and pop.
template <typename Item> class OwningQueue {
public:
  OwningQueue() = default;
  ~OwningQueue() {
    items_.consume_all([](Item* item) { delete item; });
  }

  void push(std::unique_ptr<Item> item) {
    Item* const raw = item.release();
    if (!items_.push(raw)) {
      delete raw;
      throw std::bad_alloc();
    }
  }

  /// Null if there is none.
  std::unique_ptr<Item> pop() {
    Item* item = nullptr;
    return std::unique_ptr<Item>(items_.pop(item) ? item : nullptr);
  }

private:
  boost::lockfree::queue<Item*> items_{0};
};

} // namespace picalc::net
