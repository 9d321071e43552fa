#pragma once

// What a run on several nodes adds to the runtime. The scheduler calls it, and knows nothing else of other nodes.
//
// Note [Names and thunks on other nodes]
// A channel stays on the node that made it. Elsewhere it is a Remote, whose own queue holds only the receivers that
// wait there; in the real channel a Forward stands in line for them. A thunk that is on another node is *away*: it
// looks claimed for ever, with Stubs::demand as its code, so compiled code asks the runtime to wait for it.

#include "scheduler/evacuator.hpp"

#include <span>

namespace picalc::scheduler {

inline constexpr std::size_t remote_name = 1;
inline constexpr std::size_t remote_queue = 2;

inline constexpr std::size_t forward_node = 2;
inline constexpr std::size_t forward_is_standing = 3; ///< For a server, so it stays in line.

enum class Interest : std::uint8_t { Once, Choice, Standing };

/// A function that takes a worker is called by that worker's thread, between polls and with no channel locked.
class Network {
public:
  Network() = default;
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  virtual ~Network() = default;

  [[nodiscard]] virtual bool is_root() const = 0;
  [[nodiscard]] virtual std::uint32_t node_count() const = 0;

  /// Before the first worker starts, and after the last has stopped.
  virtual void attach(Machine& machine) = 0;
  virtual void detach() = 0;

  /// `work` is a task, or a fresh thunk that the process is about to demand. Returns false if it is to run here.
  virtual bool place(Worker& worker, std::uint32_t node, Value work) = 0;
  /// On a Remote; or on `ret` or `print`, if this is not the root.
  virtual void send(Worker& worker, Value name, std::span<const Word> message) = 0;
  virtual void forward(Worker& worker, Value channel, Value forward, std::span<const Word> message) = 0;
  /// About this many messages have been left in a channel that was once sent to another node.
  virtual void queued(Worker& worker, Value channel, std::size_t messages) = 0;
  /// A receiver has joined the queue of a Remote.
  virtual void listen(Worker& worker, Value remote, Interest interest) = 0;
  /// The running process is about to wait for a thunk that was away when it last looked.
  virtual void fetch(Worker& worker, Value thunk) = 0;
  /// A task from `make_job` has its value, or a Failure.
  virtual void end_job(Worker& worker, Value ticket, Value result) = 0;
  /// Has a primitive done by the node that owns `remote`, or by the root if that is `nothing`, and waits for its
  /// result. See Note [Effects stay at home] in elsewhere.hpp.
  virtual Value perform(Worker& worker, Value remote, std::string_view primitive, std::span<const Value> operands) = 0;

  /// Takes in what has arrived. It may leave the worker without a process.
  virtual void at_poll(Worker& worker) = 0;
  virtual void at_tick(Worker& worker) = 0;
  /// The worker has nothing required to run. Returns whether it should poll.
  virtual bool at_lull(Worker& worker) = 0;
  /// Whether it is worth stopping speculation so that `rest` is called.
  [[nodiscard]] virtual bool wants_rest() = 0;
  /// No worker is running. Returns when one should look for work again, or the run has ended.
  virtual void rest() = 0;
  /// Makes that return. Any thread may call it.
  virtual void wake() = 0;

  // While the world is stopped.
  virtual void keep_roots(Evacuator& evacuator, bool major) = 0;
  [[nodiscard]] virtual bool is_wanted(Value ticket) const = 0;
  /// Once all that the program can reach has been kept.
  virtual void sweep(Evacuator& evacuator, bool major) = 0;
};

} // namespace picalc::scheduler
