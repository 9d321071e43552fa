#include "scheduler/notifier.hpp"

#include "scheduler/event_loop.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/send.hpp"

#include <array>
#include <fmt/format.h>

namespace picalc::scheduler {

bool can_notify(Value name) {
  return is(name, Kind::Channel) || is(name, Kind::Remote) ||
         (is(name, Kind::Port) && static_cast<Port>(Object(name).header().id()) != Port::Print) ||
         (tag(name) == closure_tag && info(Object(name).header().code()).arity == 2);
}

// The message is not the running process's own, so it does not make a spark required.
void notify_now(Worker& worker, Value name) {
  const Need need = worker.need;
  send(worker, name, std::array{bits(nothing)}, Turn::GoesOn);
  worker.need = need;
}

Notifier::Notifier(Machine& machine) : machine_(machine) {}

Notifier::~Notifier() = default;

template <typename Start> void Notifier::add(Worker& worker, Entry entry, Start start) {
  worker.publish();
  try {
    const std::scoped_lock lock(mutex_);
    if (!loop_) {
      loop_ = std::make_unique<EventLoop>([this](std::uint64_t number) { make_due(number); });
    }
    entries_.emplace(++last_number_, entry);
    ++pending_;
    start(*loop_, last_number_);
  } catch (const std::runtime_error& error) {
    machine_.finish(Outcome::Failed, fmt::format("picalc: error: cannot wait for a time or input: {}", error.what()));
  }
}

void Notifier::await_time(Worker& worker, Value channel, Instant time) {
  add(worker, {channel, std::nullopt}, [&](EventLoop& loop, std::uint64_t number) { loop.await_time(number, time); });
}

void Notifier::await_input(Worker& worker, Value channel, std::int64_t handle, int descriptor) {
  add(worker, {channel, handle}, [&](EventLoop& loop, std::uint64_t number) { loop.await_input(number, descriptor); });
}

void Notifier::release_readers(std::int64_t handle) {
  std::unique_lock lock(mutex_);
  std::vector<std::uint64_t> numbers;
  for (const auto& [number, entry] : entries_) {
    if (entry.handle == handle) {
      numbers.push_back(number);
    }
  }
  lock.unlock();
  std::ranges::for_each(numbers, [this](std::uint64_t number) { make_due(number); });
}

void Notifier::make_due(std::uint64_t number) {
  {
    const std::scoped_lock lock(mutex_);
    due_.push_back(number);
    has_due_.store(true);
  }
  changed_.notify_all();
  machine_.interrupt_workers();
  if (machine_.network != nullptr) {
    machine_.network->wake();
  }
}

void Notifier::deliver(Worker& worker) {
  std::unique_lock lock(mutex_);
  std::vector<Value> channels;
  for (const std::uint64_t number : std::exchange(due_, {})) {
    if (const auto entry = entries_.extract(number)) {
      channels.push_back(entry.mapped().channel);
    }
  }
  has_due_.store(false);
  lock.unlock();
  for (const Value channel : channels) {
    notify_now(worker, channel);
    worker.queue.end_slice(); // So that they run in the order in which they fell due.
  }
  pending_ -= channels.size();
}

void Notifier::rest() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return has_due() || machine_.finished(); });
}

void Notifier::wake() {
  const std::scoped_lock lock(mutex_);
  changed_.notify_all();
}

void Notifier::stop() { loop_.reset(); }

} // namespace picalc::scheduler
