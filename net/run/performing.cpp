// Primitives that one node does for another. See Note [Effects stay at home] in scheduler/elsewhere.hpp.

#include "net/run/member.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/primitive_table.hpp"

namespace picalc::net {
namespace {

/// Another worker may take the answer in, and does not wake the one that waits for it.
constexpr std::chrono::microseconds longest_wait_for_answer{500};

} // namespace

// The caller cannot be parked, so these are in no flow. Each worker has at most one under way.
void Member::post_at_once(NodeId to, const message::Any& message) {
  entangle(to);
  mailbox_.post(to, message);
  mailbox_.flush();
}

// While it waits, the worker serves other nodes: one of them may be waiting for this node in the same way.
Value Member::perform(Worker& worker, Value remote, std::string_view primitive, std::span<const Value> operands) {
  std::vector<scheduler::Word> words;
  std::ranges::transform(operands, std::back_inserter(words), [](Value operand) { return scheduler::bits(operand); });
  const NodeId to = remote == scheduler::nothing ? root_node : maker_of(Names::id_of_remote(remote));
  std::unique_lock lock(mutex_);
  const Call& call = calls_[worker.index].emplace(Call{to});
  const Value caller = scheduler::small_integer(static_cast<std::int64_t>(worker.index));
  post_at_once(to, message::Perform{std::string(primitive), marshal_.pack(worker, to, caller, words)});
  while (!call.result && !machine_->finished()) {
    lock.unlock();
    mailbox_.wait_until(now() + longest_wait_for_answer);
    lock.lock();
    take_arrivals(worker, false);
  }
  worker.lacks_room = call.lacked_room;
  return std::exchange(calls_[worker.index], std::nullopt)->result.value_or(scheduler::bad_operand);
}

void Member::on(Worker& worker, NodeId from, const message::Perform& perform) {
  const std::span<const scheduler::Word> roots = marshal_.unpack(worker, from, perform.values);
  const std::vector<scheduler::Word> values(roots.begin(), roots.end());
  has_performed_ = true;
  const std::array result{scheduler::bits(call_primitive(worker, perform.primitive, std::span(values).subspan(1)))};
  const bool failed = Value{result[0]} == scheduler::bad_operand;
  if (!machine_->finished()) {
    Graph answer = marshal_.pack(worker, from, Value{values.front()}, std::span(result).first(failed ? 0 : 1));
    post_at_once(from, message::Performed{std::exchange(worker.lacks_room, false), std::move(answer)});
  }
}

void Member::on(Worker& worker, NodeId from, const message::Performed& performed) {
  const std::span<const scheduler::Word> values = marshal_.unpack(worker, from, performed.values);
  const std::optional<std::size_t> caller = scheduler::number_below(Value{values.front()}, calls_.size());
  require(caller && calls_[*caller] && calls_[*caller]->node == from, "a result is for no call");
  calls_[*caller] = {from, values.size() > 1 ? Value{values[1]} : scheduler::bad_operand, performed.lacked_room};
}

/// A node that has done nothing but compute may still have passed on work that had effects.
bool Member::might_repeat_effects() const {
  return has_performed_ || (has_run_placed_work_ && machine_->had_effects());
}

} // namespace picalc::net
