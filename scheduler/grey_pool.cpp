#include "scheduler/grey_pool.hpp"

#include <thread>

namespace picalc::scheduler {

void GreyPool::open() {
  const std::scoped_lock lock(mutex_);
  busy_ = 0;
  over_.store(false);
  wanted_.store(false);
}

bool GreyPool::join() {
  const std::scoped_lock lock(mutex_);
  if (over_.load()) {
    return false;
  }
  ++busy_;
  ++members_;
  return true;
}

void GreyPool::close() {
  {
    const std::scoped_lock lock(mutex_);
    over_.store(true);
  }
  while (members_.load() != 0) {
    std::this_thread::yield();
  }
}

void GreyPool::give(std::span<Word> objects) {
  const std::scoped_lock lock(mutex_);
  runs_.push_back(objects);
  wanted_.store(false);
  stocked_.store(true);
}

std::optional<std::span<Word>> GreyPool::take() {
  std::unique_lock lock(mutex_);
  --busy_;
  while (runs_.empty()) {
    if (busy_ == 0 || over_.load()) {
      over_.store(true);
      return std::nullopt;
    }
    wanted_.store(true);
    lock.unlock();
    while (!stocked_.load() && !over_.load() && wanted_.load()) {
      std::this_thread::yield();
    }
    lock.lock();
  }
  ++busy_;
  const std::span<Word> objects = runs_.back();
  runs_.pop_back();
  stocked_.store(!runs_.empty());
  return objects;
}

} // namespace picalc::scheduler
