#include "native/emit/activation.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

constexpr std::size_t first_argument = code_parameters - scheduler::argument_registers;

} // namespace

Activation::Activation(Assembler& assembler, Value function)
    : as(assembler), parameters(assembler.begin(function)), registers(parameters[0]), stack{parameters[1]},
      heap{parameters[2]} {}

Value Activation::argument(std::size_t position) const {
  if (position < scheduler::argument_registers) {
    return parameters[first_argument + position];
  }
  return as.load(Address{as.load(at(Register::Arguments))}.word(static_cast<std::int64_t>(position)));
}

Values Activation::arguments(std::size_t count) const {
  const auto all = std::span(parameters).subspan(first_argument, std::min(count, scheduler::argument_registers));
  return {all.begin(), all.end()};
}

Address Activation::allocate(std::size_t words) {
  allocated_words_ += words;
  return std::exchange(heap, heap.word(static_cast<std::int64_t>(words)));
}

Value Activation::is_made_since(Register boundary, Value object) const {
  Value from = as.load(at(boundary));
  return as.compare(Comparison::Below, as.compute(Arithmetic::Subtract, object, from),
                    as.compute(Arithmetic::Subtract, as.value_of(heap), from));
}

Value Activation::is_past_heap_limit(Value pointer) const {
  return as.compare(Comparison::Above, pointer, as.load(at(Register::HeapLimit), Order::Polled));
}

void Activation::poll(Label stop, Limits limits) const {
  if (limits.heap) {
    as.leave_if(is_past_heap_limit(heap.base), stop);
  }
  if (limits.stack) {
    as.leave_if(as.compare(Comparison::Below, stack.base, as.load(at(Register::StackLimit), Order::Polled)), stop);
  }
}

void Activation::increment(Address counter) const {
  as.store(counter, as.compute(Arithmetic::Add, as.load(counter), 1));
}

void Activation::count(std::uint32_t site, std::size_t counter) const {
  increment(
      {as.load(at(Register::Counters)), static_cast<std::int64_t>((site * sizeof(scheduler::SiteCounters)) + counter)});
}

void Activation::store_arguments(const Values& values, std::size_t first) const {
  if (first >= values.size()) {
    return;
  }
  const Address slots{as.load(at(Register::Arguments))};
  for (std::size_t position = first; position < values.size(); ++position) {
    as.store(slots.word(static_cast<std::int64_t>(position)), values[position]);
  }
}

void Activation::call_allocating(Value primitive) {
  as.store(at(Register::Heap), as.value_of(heap));
  as.call(primitive, {registers});
  heap = {as.load(at(Register::Heap))};
}

void Activation::reload_heap() {
  heap = {as.load(at(Register::Heap))};
  allocated_words_ = std::max<std::size_t>(allocated_words_, 1);
}

void Activation::jump(Value code, Address new_stack, Values values) const {
  store_arguments(values, scheduler::argument_registers);
  values.insert(values.begin(), {registers, as.value_of(new_stack), as.value_of(heap)});
  as.tail_call(code, std::move(values));
}

void Activation::request(scheduler::Request kind, Address new_stack) const {
  as.store(at(Register::Stack), as.value_of(new_stack));
  as.store(at(Register::Heap), as.value_of(heap));
  as.store32(at(Register::Request), kind);
  as.finish();
}

} // namespace picalc::native
