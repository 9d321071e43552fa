#include "scheduler/thunk.hpp"

#include "scheduler/failure.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/speculation.hpp"
#include "scheduler/task.hpp"

namespace picalc::scheduler {
namespace {

bool replace_header(const Worker& worker, Object thunk, Header expected, Word desired) {
  if (worker.alone()) {
    thunk.words()[0] = desired;
    return true;
  }
  return thunk.atomic(0).compare_exchange_strong(expected.word, desired, std::memory_order_acq_rel);
}

void wake_waiters(Worker& worker, Value thunk) {
  Waiting& waiting = worker.machine.waiting;
  const std::scoped_lock lock(waiting.mutex);
  const auto [first, last] = waiting.tasks_by_thunk.equal_range(thunk);
  for (auto waiter = first; waiter != last; ++waiter) {
    make_ready(worker, waiter->second);
  }
  waiting.tasks_by_thunk.erase(first, last);
  if (worker.need == Need::Awaited) {
    worker.need = Need::Speculative;
  }
  worker.interrupt(); // A poll lets a required waiter go first, or hands it to an idle core.
}

/// A spark that meets a thunk under evaluation is most likely part of a chain of dependencies, and so are its forks:
/// each would wait in turn. And with no other worker running, the thunk's owner is next in this one's queue. Neither
/// holds if the chain may end on another node.
bool may_fork_while_waiting(const Worker& worker) {
  return worker.machine.network != nullptr || (worker.need == Need::Required && !worker.alone());
}

void wait_for(Worker& worker, Value thunk) {
  if (may_fork_while_waiting(worker)) {
    spark_oldest_fork(worker, worker);
  }
  if (is_away(worker.machine.image, Object(thunk).header())) {
    worker.machine.network->fetch(worker, thunk);
  }
  Waiting& waiting = worker.machine.waiting;
  const std::scoped_lock lock(waiting.mutex);
  const Header header = Object(thunk).header();
  if (header.is_claimed() && replace_header(worker, Object(thunk), header, header.word | awaited_bit)) {
    waiting.tasks_by_thunk.emplace(thunk, suspend(worker));
    worker.blocked = true;
    worker.publish();
  }
}

} // namespace

bool claim_to_move(Worker& worker, Value thunk, Header fresh) {
  return replace_header(worker, Object(thunk), fresh, away_header(worker.machine.image));
}

void settle(Worker& worker, Value thunk, Kind kind, Value result) {
  const Object object(thunk);
  object.atomic(1).store(bits(result), std::memory_order_release); // The network may be measuring its captures.
  if (is_pointer(result)) {
    worker.wrote(object);
    worker.publish();
  }
  Header before = object.header();
  while (!replace_header(worker, object, before, descriptor(kind, 1))) {
    before = object.header();
  }
  if (before.is_awaited()) {
    wake_waiters(worker, thunk);
  }
}

bool make_alias(Worker& worker, Value inner, Value outer) {
  const Object object(inner);
  const Header header = object.header();
  if (header.is_awaited()) {
    return false;
  }
  object.atomic(1).store(bits(outer), std::memory_order_release);
  worker.wrote(object);
  worker.publish();
  return replace_header(worker, object, header, descriptor(Kind::Alias, 1));
}

[[gnu::noinline]] void demand(Worker& worker) {
  const Value thunk = worker.argument(0);
  const Header header = Object(thunk).header();
  worker.code = worker.machine.image.stubs.demand;
  if (header.is(Kind::Alias)) {
    worker.arguments[0] = bits(Object(thunk)[1]);
  } else if (header.is(Kind::Failed)) {
    raise(worker, Object(thunk)[1]);
  } else if (header.is_claimed()) {
    wait_for(worker, thunk);
  }
}

} // namespace picalc::scheduler
