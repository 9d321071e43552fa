#include "scheduler/dispatch.hpp"

#include "scheduler/failure.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/send.hpp"
#include "scheduler/speculation.hpp"
#include "scheduler/stack.hpp"
#include "scheduler/stall.hpp"
#include "scheduler/task.hpp"

namespace picalc::scheduler {
namespace {

/// A process that has started this many others lets them run before it starts more.
constexpr std::size_t most_fresh_tasks = 4096;
constexpr std::uint64_t slices_per_speculation = 8;
constexpr std::uint64_t stall_check_milliseconds = 50;

void resume_awaited(Worker& worker, Value task) {
  resume(worker, task);
  worker.need = Need::Awaited;
}

[[gnu::noinline]] bool start_speculation(Worker& worker) {
  Machine& machine = worker.machine;
  if (machine.holds_speculation()) {
    shelve(worker);
    const std::optional<Value> awaited = follow_waits(machine);
    if (awaited) {
      resume_awaited(worker, *awaited);
    }
    return awaited.has_value();
  }
  if (const std::optional<Value> task = worker.queue.pop_speculative()) {
    resume(worker, *task);
    return true;
  }
  return start_spark(worker);
}

/// Returns false if the worker has nothing to do. Otherwise it has a process, or must poll.
bool start_next(Worker& worker) {
  if (const std::optional<Value> task = worker.queue.pop()) {
    resume(worker, *task);
    return true;
  }
  Network* network = worker.machine.network;
  if ((network != nullptr && network->at_lull(worker)) || worker.machine.notifier.has_due()) [[unlikely]] {
    worker.interrupt();
    return true;
  }
  return start_speculation(worker);
}

void set_aside(Worker& worker) {
  const bool required = worker.need == Need::Required;
  const Value task = suspend(worker);
  if (required) {
    worker.queue.push_overdue(task);
  } else {
    worker.queue.speculative.push_back(task);
  }
}

/// See Note [Fairness] in run_queue.hpp.
void end_slice(Worker& worker) {
  RunQueue& queue = worker.queue;
  worker.slice_start = worker.last_tick;
  if (worker.machine.holds_speculation()) {
    shelve(worker);
  }
  const bool speculations_turn =
      !queue.speculative.empty() && (++worker.slices % slices_per_speculation == 0 || worker.need != Need::Required);
  if (worker.busy && (queue.has_required() || speculations_turn)) {
    const bool was_required = worker.need == Need::Required;
    queue.end_slice();
    set_aside(worker);
    if (speculations_turn && was_required) {
      resume(worker, queue.speculative.front());
      queue.speculative.pop_front();
      worker.need = Need::Awaited; // It keeps this slice, though required tasks are queued.
    }
  }
}

/// A shelved task that is needed must be found even though other processes keep running, and sparks must not hide a
/// deadlock. The check walks whole stacks, so it is repeated less often the longer it takes.
void check_for_stall(Worker& worker) {
  Machine& machine = worker.machine;
  std::uint64_t due = machine.next_stall_check.load();
  if (worker.last_tick < due || !machine.next_stall_check.compare_exchange_strong(due, UINT64_MAX)) {
    return;
  }
  if (const std::optional<Value> awaited = follow_waits(machine)) {
    if (worker.busy) {
      set_aside(worker);
    }
    resume_awaited(worker, *awaited);
    worker.slice_start = worker.last_tick;
  }
  const bool may_end = machine.network == nullptr || machine.network->wants_rest();
  if (may_end && machine.team.only_speculates() && !any_required_waiter(machine)) {
    machine.nothing_required.store(true);
  }
  const std::uint64_t now = machine.milliseconds.load();
  machine.next_stall_check.store(now + stall_check_milliseconds + (10 * (now - worker.last_tick)));
}

void on_tick(Worker& worker) {
  Machine& machine = worker.machine;
  const bool has_required = (worker.busy && worker.need == Need::Required) || worker.queue.has_required();
  machine.team.note_activity(worker, has_required);
  if (has_required && machine.nothing_required.load()) {
    machine.nothing_required.store(false);
  }
  if (machine.network != nullptr) {
    machine.network->at_tick(worker);
  }
  if (worker.last_tick >= worker.slice_start + slice_milliseconds) {
    machine.flush_output();
    machine.team.reclaim_unstarted_work(worker);
    if (!machine.holds_speculation()) {
      unshelve(worker);
    }
    if (worker.need == Need::Awaited && machine.nothing_required.load()) {
      worker.need = Need::Speculative;
    }
    end_slice(worker);
    check_for_stall(worker);
  }
}

/// Everything that compiled code leaves to its polls. It may leave the worker without a process.
[[gnu::noinline]] void poll(Worker& worker) {
  Machine& machine = worker.machine;
  worker.reset_limits();
  if (machine.finished()) {
    return;
  }
  if (worker.stack_is_full()) {
    spill_stack(worker);
  }
  if (machine.network != nullptr) {
    machine.network->at_poll(worker);
  }
  if (machine.notifier.has_due()) {
    machine.notifier.deliver(worker);
  }
  if (worker.nursery_is_full() || machine.team.pause_wanted() || machine.collector.major_wanted()) {
    machine.team.pause(worker);
  }
  worker.set_alone(machine.team.engaged() == 1);
  machine.team.offer_work(worker);
  if (const std::uint64_t now = machine.milliseconds.load(); now != worker.last_tick) {
    worker.last_tick = now;
    on_tick(worker);
  }
  if (worker.queue.fresh_count() > most_fresh_tasks || (machine.options.stress && worker.random() % 4 == 0)) {
    end_slice(worker);
  }
  if (worker.busy && worker.need == Need::Speculative && (worker.queue.has_required() || machine.holds_speculation())) {
    set_aside(worker);
  }
}

void serve(Worker& worker) {
  switch (worker.request) {
  case Request::Poll:
    worker.interrupt();
    break;
  case Request::Stop:
    worker.busy = false;
    break;
  case Request::Send:
    worker.busy = false;
    send(worker, worker.argument(0), {worker.arguments + 1, worker.count}, Turn::Over);
    break;
  case Request::Receive:
    worker.busy = false;
    worker.need = Need::Required;
    receive(worker, Turn::Over);
    break;
  case Request::Demand:
    demand(worker);
    break;
  case Request::Fail:
    fail(worker);
    break;
  case Request::Underflow:
    restore_stack(worker, next_segment(worker.frames()));
    worker.code = Code{*worker.stack};
    break;
  case Request::Answer:
    worker.busy = false;
    worker.machine.printer.start(worker, worker.argument(0));
    break;
  case Request::Reply:
    worker.busy = false;
    worker.machine.printer.go_on(worker, worker.argument(0));
    break;
  case Request::EndJob:
    worker.busy = false;
    worker.machine.network->end_job(worker, Value{worker.stack[1]}, worker.argument(0));
    break;
  }
}

} // namespace

[[gnu::flatten]] void dispatch(Worker& worker) {
  const auto enter = worker.machine.image.enter;
  while (worker.busy || start_next(worker)) {
    if (worker.must_poll()) [[unlikely]] {
      poll(worker);
      if (worker.machine.finished()) {
        return;
      }
      if (!worker.busy) {
        continue;
      }
    }
    enter(&worker);
    serve(worker);
  }
}

} // namespace picalc::scheduler
