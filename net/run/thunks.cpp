#include "net/run/thunks.hpp"

#include "scheduler/failure.hpp"
#include "scheduler/machine.hpp"

namespace picalc::net {
namespace {

/// The collector copies this word of a claimed thunk, but does not look at it.
constexpr std::size_t ticket_word = 1;

} // namespace

using scheduler::Kind;
using scheduler::nothing;
using scheduler::Object;

std::optional<GlobalId> Thunks::move(Worker& worker, Value thunk, scheduler::Header fresh, NodeId to) {
  if (!claim_to_move(worker, thunk, fresh)) {
    return std::nullopt;
  }
  const Object spare = worker.allocate(fresh.word, fresh.words());
  std::copy_n(Object(thunk).words() + 1, fresh.words() - 1, spare.words() + 1);
  const GlobalId ticket = ids_.next();
  Object(thunk).words()[ticket_word] = ticket;
  stubs_.add(ticket, {thunk, spare.tagged(scheduler::variable_tag), to});
  return ticket;
}

GlobalId Thunks::pledge(Value variable, NodeId to) {
  const GlobalId ticket = ids_.next();
  pledges_.add(ticket, {variable, to});
  return ticket;
}

void Thunks::adopt(GlobalId ticket, Value thunk, NodeId from) { pledges_.add(ticket, {thunk, from}); }

Value Thunks::make_away(Worker& worker, GlobalId ticket, NodeId from) {
  const Object away = worker.allocate(away_header(worker.machine.image), 2);
  away.words()[ticket_word] = ticket;
  return stubs_.add(ticket, {away.tagged(scheduler::variable_tag), nothing, from}).away;
}

GlobalId Thunks::ticket_of(const Worker& worker, Value thunk) {
  return is_away(worker.machine.image, Object(thunk).header()) ? Object(thunk).words()[ticket_word] : 0;
}

void Thunks::settle(Worker& worker, GlobalId ticket, Value result) {
  const Stub settled = *stubs_.find(ticket);
  stubs_.erase(ticket);
  mailbox_.post(settled.holder, message::ReleaseThunk{ticket});
  scheduler::settle(worker, settled.away, is(result, Kind::Failure) ? Kind::Failed : Kind::Evaluated, result);
}

std::size_t Thunks::recover(Worker& worker, NodeId lost) {
  pledges_.erase_if(true, [&](GlobalId /*ticket*/, const Pledge& pledge) { return pledge.asker == lost; });
  std::size_t retried = 0;
  stubs_.erase_if(true, [&](GlobalId /*ticket*/, const Stub& stub) {
    if (stub.holder == lost && stub.spare != nothing) {
      retried += stub.asked != message::Urge::None ? 1 : 0;
      scheduler::settle(worker, stub.away, Kind::Alias, stub.spare);
    } else if (stub.holder == lost) {
      const Value failure = make_failure(worker, scheduler::Problem::ValueLost, 0, scheduler::small_integer(lost));
      scheduler::settle(worker, stub.away, Kind::Failed, failure);
    }
    return stub.holder == lost;
  });
  return retried;
}

void Thunks::keep_roots(scheduler::Evacuator& evacuator, bool major) {
  pledges_.for_each(major,
                    [&](GlobalId /*ticket*/, Pledge& pledge) { pledge.variable = evacuator.keep(pledge.variable); });
}

/// See Note [Thunks move] in thunks.hpp.
void Thunks::replace_by_spares(const scheduler::Evacuator& evacuator, bool major) {
  stubs_.erase_if(major, [&](GlobalId ticket, const Stub& stub) {
    if (stub.spare == nothing || evacuator.if_kept(stub.away)) {
      return false;
    }
    Object(stub.away).words()[0] = descriptor(Kind::Alias, 1);
    Object(stub.away).set(1, stub.spare);
    mailbox_.post(stub.holder, message::ReleaseThunk{ticket});
    return true;
  });
}

void Thunks::sweep(scheduler::Evacuator& evacuator, bool major) {
  replace_by_spares(evacuator, major);
  stubs_.for_each(major, [&](GlobalId /*ticket*/, Stub& stub) { stub.spare = evacuator.keep(stub.spare); });
  evacuator.drain();
  stubs_.erase_if(major, [&](GlobalId ticket, Stub& stub) {
    const std::optional<Value> moved = evacuator.if_kept(stub.away);
    if (!moved) {
      mailbox_.post(stub.holder, message::ReleaseThunk{ticket});
    }
    stub.away = moved.value_or(nothing);
    return !moved;
  });
  stubs_.age([&](const Stub& stub) { return evacuator.is_young(stub.away) || evacuator.is_young(stub.spare); });
  pledges_.age([&](const Pledge& pledge) { return evacuator.is_young(pledge.variable); });
}

} // namespace picalc::net
