// The functions that compiled code calls; layout.hpp declares them.

#include "scheduler/integer.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/primitive_table.hpp"
#include "scheduler/send.hpp"
#include "scheduler/thunk.hpp"

#include <utility>

namespace picalc::scheduler {
namespace {

bool is_constructed(Value value) { return tag(value) == nullary_tag || is_data(value); }

/// Compares all but the fields.
bool same_head(Value left, Value right) {
  if (is_integer(left) && is_integer(right)) {
    return number_of(left) == number_of(right);
  }
  if (is(left, Kind::BigInteger) && is(right, Kind::BigInteger)) {
    return compare(Number(left), Number(right)) == 0;
  }
  if (is(left, Kind::Text) && is(right, Kind::Text)) {
    return text_of(left) == text_of(right);
  }
  return left == right || (is_data(left) && is_data(right) && constructor_of(left) == constructor_of(right));
}

} // namespace

void picalc_update(Registers* registers, Value thunk, Value result) {
  settle(worker_of(registers), thunk, Kind::Evaluated, result);
}

void picalc_spark(Registers* registers, Value variable) { worker_of(registers).sparks.add_spark(variable); }

void picalc_spawn(Registers* registers, Value closure) {
  Worker& worker = worker_of(registers);
  worker.need = Need::Required;
  worker.queue.push(closure);
}

[[gnu::flatten]] void picalc_post(Registers* registers) {
  Worker& worker = worker_of(registers);
  worker.need = Need::Required;
  send(worker, worker.argument(0), {worker.arguments + 1, worker.count}, Turn::GoesOn);
}

[[gnu::flatten]] void picalc_listen(Registers* registers) {
  Worker& worker = worker_of(registers);
  worker.need = Need::Required;
  receive(worker, Turn::GoesOn);
}

void picalc_place(Registers* registers) {
  Worker& worker = worker_of(registers);
  Network* network = worker.machine.network;
  const Value work = worker.argument(1);
  worker.need = tag(work) == closure_tag ? Need::Required : worker.need;
  const bool left = network != nullptr && network->place(worker, small_number(worker.argument(0)), work);
  if (!left && tag(work) == closure_tag) {
    worker.queue.push(work);
  }
}

Word picalc_same(Value left, Value right) {
  std::vector<std::pair<Value, Value>> agenda;
  while (same_head(left, right)) {
    if (left != right && is_data(left)) {
      for (std::size_t field = Object(left).header().size(); field > 0; --field) {
        agenda.emplace_back(Object(left)[field], Object(right)[field]);
      }
    }
    if (agenda.empty()) {
      return 1;
    }
    std::tie(left, right) = agenda.back();
    agenda.pop_back();
  }
  return 0;
}

Word picalc_equal(Value left, Value right) {
  constexpr Word left_at_fault = 2;
  constexpr Word right_at_fault = 3;
  if (!is_integer(left) && !is_constructed(left)) {
    return left_at_fault;
  }
  if (is_integer(left) ? !is_integer(right) : !is_constructed(right)) {
    return right_at_fault;
  }
  if (!same_head(left, right)) {
    return 0;
  }
  return is_data(left) ? left_at_fault : 1;
}

const std::int64_t* picalc_argument(Registers* registers, std::int64_t index) {
  const std::vector<std::int64_t>& arguments = worker_of(registers).machine.options.arguments;
  return index >= 1 && std::cmp_less_equal(index, arguments.size()) ? &arguments[index - 1] : nullptr;
}

} // namespace picalc::scheduler
