#pragma once

#include "native/emit/assembler.hpp"

#include <cstddef>

namespace picalc::native {

/// The fields of scheduler::Registers.
enum class Register : std::uint8_t {
  HeapLimit = offsetof(scheduler::Registers, heap_limit),
  StackLimit = offsetof(scheduler::Registers, stack_limit),
  Heap = offsetof(scheduler::Registers, heap),
  Stack = offsetof(scheduler::Registers, stack),
  PrivateFrom = offsetof(scheduler::Registers, private_from),
  Nursery = offsetof(scheduler::Registers, nursery),
  Arguments = offsetof(scheduler::Registers, arguments),
  Counters = offsetof(scheduler::Registers, counters),
  Globals = offsetof(scheduler::Registers, globals),
  Forks = offsetof(scheduler::Registers, forks),
  Code = offsetof(scheduler::Registers, code),
  Request = offsetof(scheduler::Registers, request),
  Count = offsetof(scheduler::Registers, count),
  Site = offsetof(scheduler::Registers, site),
  Nodes = offsetof(scheduler::Registers, nodes),
  WantsSparks = offsetof(scheduler::Registers, wants_sparks),
  IsAlone = offsetof(scheduler::Registers, is_alone),
};

inline Address field(Value registers, Register which) { return {registers, static_cast<std::int64_t>(which)}; }

/// One piece of code while it is being written: the calling convention of Note [Calls] in scheduler/layout.hpp.
class Activation {
public:
  Activation(Assembler& assembler, Value function);

  [[nodiscard]] Address at(Register which) const { return field(registers, which); }
  [[nodiscard]] Value argument(std::size_t position) const;
  /// The arguments that are in registers, up to `count`.
  [[nodiscard]] Values arguments(std::size_t count = scheduler::argument_registers) const;

  Address allocate(std::size_t words);
  /// An upper bound for any path.
  [[nodiscard]] std::size_t allocated_words() const { return allocated_words_; }
  /// See Note [Private objects] in scheduler/worker.hpp.
  [[nodiscard]] Value is_private(Value object) const { return is_made_since(Register::PrivateFrom, object); }
  [[nodiscard]] Value is_in_nursery(Value object) const { return is_made_since(Register::Nursery, object); }
  [[nodiscard]] Value is_past_heap_limit(Value pointer) const;
  struct Limits {
    bool heap;
    bool stack;
  };
  /// At the entry of code: goes to `stop` if one of these has been passed.
  void poll(Label stop, Limits limits) const;

  void increment(Address counter) const;
  /// `counter` is the offset of a field of scheduler::SiteCounters.
  void count(std::uint32_t site, std::size_t counter) const;

  void store_arguments(const Values& values, std::size_t first = 0) const;
  /// Calls a primitive that takes the Registers and may allocate.
  void call_allocating(Value primitive);
  /// Goes on with the heap pointer that a call has left in the Registers. The piece must then poll.
  void reload_heap();

  // Each of these ends the block.
  void jump(Value code, Address new_stack, Values values) const;
  void return_to(Address frame, Values values) const { jump(as.load(frame), frame, std::move(values)); }
  void request(scheduler::Request kind, Address new_stack) const;

  Assembler& as;
  const Values parameters;
  const Value registers; // NOLINT(misc-misplaced-const): the handle is what is constant
  const Address stack;   ///< On entry.
  Address heap;          ///< On the current path.

private:
  [[nodiscard]] Value is_made_since(Register boundary, Value object) const;

  std::size_t allocated_words_ = 0;
};

} // namespace picalc::native
