#pragma once

// Note [Waiting for the world]
// A process that waits for a time or for input waits on a channel, like any other, and its worker is free. The channel
// is kept in a table here, as a root. A thread with a libuv loop, which starts when it is first needed, knows only the
// numbers of the entries: it marks one as due and interrupts the workers, and the first to poll sends the message. A
// run in which nothing can move is not over while the table has an entry.

#include "scheduler/worker.hpp"

#include <condition_variable>
#include <map>
#include <memory>
#include <mutex>

namespace picalc::scheduler {

class EventLoop;

/// Whether the value is a name to which the runtime can send one value.
bool can_notify(Value name);
void notify_now(Worker& worker, Value name);

class Notifier {
public:
  explicit Notifier(Machine& machine);
  Notifier(const Notifier&) = delete;
  Notifier& operator=(const Notifier&) = delete;
  ~Notifier();

  void await_time(Worker& worker, Value channel, Instant time);
  void await_input(Worker& worker, Value channel, std::int64_t handle, int descriptor);
  /// Makes the entries of all who wait for that handle due.
  void release_readers(std::int64_t handle);

  [[nodiscard]] bool is_pending() const { return pending_.load() > 0; }
  [[nodiscard]] bool has_due() const { return has_due_.load(); }
  /// Sends the messages that are due.
  void deliver(Worker& worker);

  /// No worker is running. Returns when something is due, or `wake` has been called since the run ended.
  void rest();
  void wake();
  /// Ends the thread, which uses the machine.
  void stop();

  /// While the world is stopped.
  template <typename Visit> void for_each_channel(Visit visit) {
    for (auto& [number, entry] : entries_) {
      visit(entry.channel);
    }
  }

private:
  struct Entry {
    Value channel;
    std::optional<std::int64_t> handle;
  };

  template <typename Start> void add(Worker& worker, Entry entry, Start start);
  void make_due(std::uint64_t number);

  Machine& machine_;
  std::atomic<std::size_t> pending_{0}; ///< The size of the table, with the entries that a worker is delivering.
  std::atomic<bool> has_due_{false};

  std::mutex mutex_; ///< Guards what follows. The loop's thread does not touch the table.
  std::condition_variable changed_;
  std::map<std::uint64_t, Entry> entries_;
  std::uint64_t last_number_ = 0;
  std::vector<std::uint64_t> due_; ///< A number may be here more than once, or after its entry has gone.
  std::unique_ptr<EventLoop> loop_;
};

} // namespace picalc::scheduler
