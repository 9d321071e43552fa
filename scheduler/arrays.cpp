// The primitives on arrays. Compiled code does most of them itself, unless the array is on another node: see
// Note [Arrays] in layout.hpp, and Note [Effects stay at home] in elsewhere.hpp.

#include "scheduler/elsewhere.hpp"
#include "scheduler/primitive_table.hpp"

namespace picalc::scheduler {
namespace {

Value new_array(Worker& worker, Kind kind, Value length, Word element) {
  const std::optional<std::size_t> count = natural_number(length);
  const std::optional<Object> array = count ? worker.allocate_bulk(kind, *count) : std::nullopt;
  if (!array) {
    return bad_operand;
  }
  std::ranges::fill(elements_of(*array), element);
  return array->tagged();
}

/// Another worker may be writing to the elements.
Value array_of(Worker& worker, Kind kind, std::span<Word> elements, std::uint32_t id) {
  const std::optional<Object> copy = worker.allocate_bulk(kind, elements.size(), id);
  if (!copy) {
    return bad_operand;
  }
  if (worker.alone()) {
    std::ranges::copy(elements, elements_of(*copy).begin());
  } else {
    std::ranges::transform(elements, elements_of(*copy).begin(),
                           [](Word& element) { return std::atomic_ref(element).load(std::memory_order_acquire); });
  }
  return copy->tagged();
}

Value freeze_array(Worker& worker, Kind kind, Value array) {
  if (!is(array, kind)) {
    return ask_owner(worker, kind == Kind::Cells ? "freeze_cells" : "freeze_words", {array});
  }
  const Word frozen = descriptor(kind, Object(array).header().size(), not_data | frozen_array);
  Object(array).atomic(0).store(frozen, std::memory_order_release);
  return array;
}

/// The array itself if it is here. Otherwise its owner makes a copy, which comes here once it is frozen.
Value readable_here(Worker& worker, Kind kind, Value array) {
  if (!is(array, kind)) {
    array = ask_owner(worker, kind == Kind::Cells ? "copy_cells" : "copy_words", {array});
    return array != bad_operand ? freeze_array(worker, kind, array) : bad_operand;
  }
  return array;
}

Value copy_array(Worker& worker, Kind kind, Value array) {
  array = readable_here(worker, kind, array);
  return array != bad_operand ? array_of(worker, kind, elements_of(Object(array)), 0) : bad_operand;
}

std::optional<std::size_t> index_in(Value array, Value index) {
  return number_below(index, elements_of(Object(array)).size());
}

std::optional<std::size_t> index_to_write(Value array, Value index) {
  return is_frozen(array) ? std::nullopt : index_in(array, index);
}

std::atomic_ref<Word> element_at(Value array, std::size_t index) {
  return Object(array).atomic(array_elements + index);
}

/// What must happen before another worker can read `value` from the cell.
void prepare_cell(Worker& worker, Value array, std::size_t cell, Value value) {
  if (is_pointer(value) && !worker.is_private(Object(array))) {
    worker.wrote_cell(Object(array), cell, value);
    worker.publish();
  }
}

/// Compiled code and the collector replace a thunk by its value, and box an integer anew, whenever they like.
bool is_same_field(Value left, Value right) {
  left = resolve(left);
  right = resolve(right);
  return left == right || (is_integer(left) && is_integer(right) && number_of(left) == number_of(right));
}

} // namespace

Value snapshot_words(Worker& worker, Value words, std::optional<std::size_t> count) {
  words = readable_here(worker, Kind::Words, words);
  if (words == bad_operand) {
    return bad_operand;
  }
  const std::span<Word> all = elements_of(Object(words));
  return count.value_or(0) <= all.size()
             ? array_of(worker, Kind::Words, all.first(count.value_or(all.size())), frozen_array)
             : bad_operand;
}

[[gnu::flatten]] Value picalc_prim_new_cells(Registers* registers, Value length, Value field) {
  return new_array(worker_of(registers), Kind::Cells, length, bits(field));
}

[[gnu::flatten]] Value picalc_prim_new_words(Registers* registers, Value length, Value word) {
  return is_integer(word) ? new_array(worker_of(registers), Kind::Words, length, static_cast<Word>(number_of(word)))
                          : bad_operand;
}

Value picalc_prim_cell_count(Registers* registers, Value array) {
  return is(array, Kind::Cells) ? Object(array)[array_length] : ask_owner(worker_of(registers), "cell_count", {array});
}

Value picalc_prim_word_count(Registers* registers, Value array) {
  return is(array, Kind::Words) ? Object(array)[array_length] : ask_owner(worker_of(registers), "word_count", {array});
}

Value picalc_prim_read_cell(Registers* registers, Value array, Value index) {
  if (!is(array, Kind::Cells)) {
    return ask_owner(worker_of(registers), "read_cell", {array, index});
  }
  const std::optional<std::size_t> cell = index_in(array, index);
  return cell ? Value{element_at(array, *cell).load(std::memory_order_acquire)} : bad_operand;
}

Value picalc_prim_read_word(Registers* registers, Value array, Value index) {
  Worker& worker = worker_of(registers);
  if (!is(array, Kind::Words)) {
    return ask_owner(worker, "read_word", {array, index});
  }
  const std::optional<std::size_t> word = index_in(array, index);
  return word ? worker.make_integer(static_cast<std::int64_t>(element_at(array, *word).load())) : bad_operand;
}

Value picalc_prim_index_cell(Registers* registers, Value array, Value index) {
  return picalc_prim_read_cell(registers, array, index);
}

Value picalc_prim_index_word(Registers* registers, Value array, Value index) {
  return picalc_prim_read_word(registers, array, index);
}

[[gnu::flatten]] Value picalc_prim_write_cell(Registers* registers, Value array, Value index, Value field) {
  Worker& worker = worker_of(registers);
  if (!is(array, Kind::Cells)) [[unlikely]] {
    return ask_owner(worker, "write_cell", {array, index, field});
  }
  const std::optional<std::size_t> cell = index_to_write(array, index);
  if (!cell) [[unlikely]] {
    return bad_operand;
  }
  prepare_cell(worker, array, *cell, field);
  element_at(array, *cell).store(bits(field), std::memory_order_release); // Pairs with the load of `#read_cell`.
  return nothing;
}

Value picalc_prim_write_word(Registers* registers, Value array, Value index, Value word) {
  if (!is(array, Kind::Words)) {
    return ask_owner(worker_of(registers), "write_word", {array, index, word});
  }
  const std::optional<std::size_t> position = index_to_write(array, index);
  if (!position || !is_integer(word)) {
    return bad_operand;
  }
  element_at(array, *position).store(static_cast<Word>(number_of(word)));
  return nothing;
}

[[gnu::flatten]] Value picalc_prim_swap_cell(Registers* registers, Value array, Value index, Value expected,
                                             Value field) {
  Worker& worker = worker_of(registers);
  if (!is(array, Kind::Cells)) {
    return ask_owner(worker, "swap_cell", {array, index, expected, field});
  }
  const std::optional<std::size_t> cell = index_to_write(array, index);
  if (!cell) {
    return bad_operand;
  }
  prepare_cell(worker, array, *cell, field);
  for (Word held = element_at(array, *cell).load(); is_same_field(Value{held}, expected);) {
    if (element_at(array, *cell).compare_exchange_weak(held, bits(field))) {
      return true_value;
    }
  }
  return false_value;
}

Value picalc_prim_copy_cells(Registers* registers, Value array) {
  return copy_array(worker_of(registers), Kind::Cells, array);
}

Value picalc_prim_copy_words(Registers* registers, Value array) {
  return copy_array(worker_of(registers), Kind::Words, array);
}

Value picalc_prim_freeze_cells(Registers* registers, Value array) {
  return freeze_array(worker_of(registers), Kind::Cells, array);
}

Value picalc_prim_freeze_words(Registers* registers, Value array) {
  return freeze_array(worker_of(registers), Kind::Words, array);
}

} // namespace picalc::scheduler
