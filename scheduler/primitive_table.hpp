#pragma once

// The functions of Note [Calling a primitive] in layout.hpp.

#include "scheduler/worker.hpp"

#include <optional>
#include <span>

// X(name, operands)
// clang-format off
#define PICALC_RUNTIME_PRIMITIVES(X) \
  /* integer_arithmetic.cpp */ \
  X(integer_add, 2) X(integer_subtract, 2) X(integer_multiply, 2) X(integer_quot, 2) X(integer_rem, 2) \
  X(integer_div, 2) X(integer_mod, 2) X(integer_gcd, 2) X(integer_equal, 2) X(integer_less, 2) \
  /* integer_digits.cpp */ \
  X(integer_and, 2) X(integer_or, 2) X(integer_xor, 2) X(integer_shift_left, 2) X(integer_shift_right, 2) \
  X(integer_pop_count, 1) X(integer_bit_length, 1) X(integer_to_int, 1) X(integer_encode, 2) \
  X(integer_of_text, 2) X(integer_digits, 1) \
  /* unicode.cpp */ \
  X(category, 1) X(to_upper, 1) X(to_lower, 1) X(to_title, 1) \
  /* arrays.cpp */ \
  X(new_cells, 2) X(cell_count, 1) X(read_cell, 2) X(write_cell, 3) X(swap_cell, 4) X(copy_cells, 1) \
  X(freeze_cells, 1) X(index_cell, 2) X(new_words, 2) X(word_count, 1) X(read_word, 2) X(write_word, 3) \
  X(copy_words, 1) X(freeze_words, 1) X(index_word, 2) \
  /* io.cpp */ \
  X(open, 2) X(close, 1) X(write, 3) X(flush, 1) X(set_buffering, 2) X(read, 3) X(seek, 3) X(is_terminal, 1) \
  X(notify_input, 2) \
  /* system.cpp */ \
  X(error_text, 1) X(argument_count, 0) X(argument_text, 1) X(environment_count, 0) X(environment_text, 1) \
  X(clock, 1) X(globals, 0) X(threads, 0) X(sleep, 1) X(notify_after, 2) X(exit, 1)
// clang-format on

#define PICALC_OPERANDS_0
#define PICALC_OPERANDS_1 , Value
#define PICALC_OPERANDS_2 , Value, Value
#define PICALC_OPERANDS_3 , Value, Value, Value
#define PICALC_OPERANDS_4 , Value, Value, Value, Value

namespace picalc::scheduler {

#define PICALC_DECLARATION(name, operands) extern "C" Value picalc_prim_##name(Registers* PICALC_OPERANDS_##operands);
PICALC_RUNTIME_PRIMITIVES(PICALC_DECLARATION)
#undef PICALC_DECLARATION

inline Worker& worker_of(Registers* registers) { return *static_cast<Worker*>(registers); }

constexpr Value truth(bool condition) { return condition ? true_value : false_value; }

/// The number, if the value is an integer from 0 to just below `end`.
inline std::optional<std::size_t> number_below(Value value, std::size_t end) {
  const auto number = is_integer(value) ? static_cast<std::size_t>(number_of(value)) : end;
  return number < end ? std::optional(number) : std::nullopt;
}

/// The same, for any that is not negative.
inline std::optional<std::size_t> natural_number(Value value) { return number_below(value, std::size_t{1} << 63); }

/// Does a primitive for another node. Returns `bad_operand` if there is none of that name and length.
Value call_primitive(Worker& worker, std::string_view name, std::span<const Word> operands);

} // namespace picalc::scheduler
