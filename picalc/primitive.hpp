#pragma once

// Note [Primitives]
// What λ-programs and processes can do beyond operators is one table. A primitive is written `#name a b`, always with
// all its operands, which are evaluated from left to right before it acts.
//
// - A double is an integer: its IEEE bits, rotated left by two. That puts zero, the infinities and all magnitudes from
//   2^-255 to 2^257 among the integers that need no object, and whatever unboxes integers unboxes doubles.
// - An integer of any size is an ordinary integer if it fits in 64 bits, so each has one form.
// - No operand or result is lazy. A cell's contents go in and come out as the field of a `#Box`, which is as lazy as
//   the strategy makes fields. Compiled code builds no box that is taken apart at once.
// - Effects happen when the primitive is evaluated, and `case` puts them in order. No pass may drop, copy, share or
//   reorder one, or move it into a fork.

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace picalc {

enum class Purity : std::uint8_t {
  Total,   ///< Gives a value for all operands of the right kinds.
  Partial, ///< May also fail, as for an index that is out of range.
  Effect,
  Control, ///< Exists only in λ-programs. The encodings turn it into a form of process.
};

// X(Enumerator, name, operands, result, purity), with a letter for the kind of each operand and of the result:
//
//   i  an integer of 64 bits    n  an integer of any size    t  a string    c  an array of cells    v  any value
//   d  a double                 l  True or False             b  a #Box      w  an array of words    k  a channel
//   m  a term that is not evaluated first
//
// A result that is only there to be waited for is 0. Input and output give a negated `errno` when they fail. Text
// passes to and from the system as words that hold code points, and is UTF-8 outside. A handle is an integer; 0, 1 and
// 2 are the standard streams.
// clang-format off
#define PICALC_PRIMITIVES(X) \
  /* Shifts take their count modulo 64. Quotients round towards zero, and fail on a divisor of zero. */ \
  X(And, "and", "ii", 'i', Total) \
  X(Or, "or", "ii", 'i', Total) \
  X(Xor, "xor", "ii", 'i', Total) \
  X(ShiftLeft, "shift_left", "ii", 'i', Total) \
  X(ShiftRight, "shift_right", "ii", 'i', Total) \
  X(UnsignedShiftRight, "unsigned_shift_right", "ii", 'i', Total) \
  X(PopCount, "pop_count", "i", 'i', Total) \
  X(LeadingZeros, "leading_zeros", "i", 'i', Total) \
  X(TrailingZeros, "trailing_zeros", "i", 'i', Total) \
  X(Quot, "quot", "ii", 'i', Partial) \
  X(Rem, "rem", "ii", 'i', Partial) \
  X(UnsignedQuot, "unsigned_quot", "ii", 'i', Partial) \
  X(UnsignedRem, "unsigned_rem", "ii", 'i', Partial) \
  X(UnsignedLess, "unsigned_less", "ii", 'l', Total) \
  X(DoubleAdd, "double_add", "dd", 'd', Total) \
  X(DoubleSubtract, "double_subtract", "dd", 'd', Total) \
  X(DoubleMultiply, "double_multiply", "dd", 'd', Total) \
  X(DoubleDivide, "double_divide", "dd", 'd', Total) \
  X(DoubleNegate, "double_negate", "d", 'd', Total) \
  X(DoubleAbs, "double_abs", "d", 'd', Total) \
  X(DoubleEqual, "double_equal", "dd", 'l', Total) \
  X(DoubleLess, "double_less", "dd", 'l', Total) \
  X(DoubleLessEqual, "double_less_equal", "dd", 'l', Total) \
  X(DoubleOfInt, "double_of_int", "i", 'd', Total) \
  X(DoubleTruncate, "double_truncate", "d", 'i', Total) /* The least integer if it is out of range or NaN. */ \
  X(DoubleOfBits, "double_of_bits", "i", 'd', Total) \
  X(DoubleBits, "double_bits", "d", 'i', Total) \
  X(DoubleNarrow, "double_narrow", "d", 'd', Total) /* The nearest number of single precision. */ \
  /* As in the C library. */ \
  X(Sqrt, "sqrt", "d", 'd', Total) \
  X(Floor, "floor", "d", 'd', Total) \
  X(Ceil, "ceil", "d", 'd', Total) \
  X(Rint, "rint", "d", 'd', Total) \
  X(Exp, "exp", "d", 'd', Total) \
  X(Expm1, "expm1", "d", 'd', Total) \
  X(Log, "log", "d", 'd', Total) \
  X(Log1p, "log1p", "d", 'd', Total) \
  X(Sin, "sin", "d", 'd', Total) \
  X(Cos, "cos", "d", 'd', Total) \
  X(Tan, "tan", "d", 'd', Total) \
  X(Asin, "asin", "d", 'd', Total) \
  X(Acos, "acos", "d", 'd', Total) \
  X(Atan, "atan", "d", 'd', Total) \
  X(Sinh, "sinh", "d", 'd', Total) \
  X(Cosh, "cosh", "d", 'd', Total) \
  X(Tanh, "tanh", "d", 'd', Total) \
  X(Asinh, "asinh", "d", 'd', Total) \
  X(Acosh, "acosh", "d", 'd', Total) \
  X(Atanh, "atanh", "d", 'd', Total) \
  X(Pow, "pow", "dd", 'd', Total) \
  /* `div` and `mod` round down. Bits are those of two's complement. A shift's count must not be negative. */ \
  X(IntegerAdd, "integer_add", "nn", 'n', Total) \
  X(IntegerSubtract, "integer_subtract", "nn", 'n', Total) \
  X(IntegerMultiply, "integer_multiply", "nn", 'n', Total) \
  X(IntegerQuot, "integer_quot", "nn", 'n', Partial) \
  X(IntegerRem, "integer_rem", "nn", 'n', Partial) \
  X(IntegerDiv, "integer_div", "nn", 'n', Partial) \
  X(IntegerMod, "integer_mod", "nn", 'n', Partial) \
  X(IntegerGcd, "integer_gcd", "nn", 'n', Total) \
  X(IntegerEqual, "integer_equal", "nn", 'l', Total) \
  X(IntegerLess, "integer_less", "nn", 'l', Total) \
  X(IntegerAnd, "integer_and", "nn", 'n', Total) \
  X(IntegerOr, "integer_or", "nn", 'n', Total) \
  X(IntegerXor, "integer_xor", "nn", 'n', Total) \
  X(IntegerShiftLeft, "integer_shift_left", "ni", 'n', Partial) \
  X(IntegerShiftRight, "integer_shift_right", "ni", 'n', Partial) \
  X(IntegerPopCount, "integer_pop_count", "n", 'i', Total) /* Of its magnitude, as is the next. */ \
  X(IntegerBitLength, "integer_bit_length", "n", 'i', Total) \
  X(IntegerToInt, "integer_to_int", "n", 'i', Total) /* Its low 64 bits. */ \
  X(IntegerEncode, "integer_encode", "ni", 'd', Total) /* The double nearest to n × 2^i; ties go to even. */ \
  X(IntegerOfText, "integer_of_text", "ti", 'n', Partial) /* Digits in that base. */ \
  X(IntegerDigits, "integer_digits", "n", 'w', Total) /* In decimal, perhaps after a `-`. Frozen. */ \
  /* A string is bytes. */ \
  X(TextLength, "text_length", "t", 'i', Total) \
  X(TextByte, "text_byte", "ti", 'i', Partial) \
  /* Of a code point. Categories are numbered in the order of Unicode's table, from Lu (0) to Cn (29). */ \
  X(Category, "category", "i", 'i', Total) \
  X(ToUpper, "to_upper", "i", 'i', Total) \
  X(ToLower, "to_lower", "i", 'i', Total) \
  X(ToTitle, "to_title", "i", 'i', Total) \
  /* Arrays are indexed from 0. One that is frozen, in place, is never written again, and may be read by `index`. */ \
  X(NewCells, "new_cells", "ib", 'c', Effect) \
  X(CellCount, "cell_count", "c", 'i', Total) \
  X(ReadCell, "read_cell", "ci", 'b', Effect) \
  X(WriteCell, "write_cell", "cib", 'i', Effect) \
  X(SwapCell, "swap_cell", "cibb", 'l', Effect) /* Atomically, if it still holds the very field of the first box. */ \
  X(CopyCells, "copy_cells", "c", 'c', Effect) /* The copy is not frozen. */ \
  X(FreezeCells, "freeze_cells", "c", 'c', Effect) \
  X(IndexCell, "index_cell", "ci", 'b', Partial) \
  X(NewWords, "new_words", "ii", 'w', Effect) \
  X(WordCount, "word_count", "w", 'i', Total) \
  X(ReadWord, "read_word", "wi", 'i', Effect) \
  X(WriteWord, "write_word", "wii", 'i', Effect) \
  X(CopyWords, "copy_words", "w", 'w', Effect) \
  X(FreezeWords, "freeze_words", "w", 'w', Effect) \
  X(IndexWord, "index_word", "wi", 'i', Partial) \
  X(SameArray, "same_array", "vv", 'l', Total) \
  /* Handles. Even a read that blocks gives -EAGAIN when other workers or nodes need this one; read again. */ \
  X(Open, "open", "wi", 'i', Effect) /* To read (0), write (1), append (2), or read and write (3). */ \
  X(Close, "close", "i", 'i', Effect) \
  X(Write, "write", "iwi", 'i', Effect) /* That many code points, all together. */ \
  X(Flush, "flush", "i", 'i', Effect) \
  X(SetBuffering, "set_buffering", "ii", 'i', Effect) /* None (0), lines (1) or blocks (2); bytes for text if 4 is added. */ \
  X(Read, "read", "iwl", 'i', Effect) /* How many; 0 at the end. Unless told to block, -EAGAIN if none is there yet. */ \
  X(Seek, "seek", "iii", 'i', Effect) /* As `lseek`. */ \
  X(IsTerminal, "is_terminal", "i", 'l', Effect) \
  X(ErrorText, "error_text", "i", 'w', Effect) /* As `strerror`. */ \
  /* The system. Argument 0 is the program's name, and is counted. */ \
  X(ArgumentCount, "argument_count", "", 'i', Effect) \
  X(ArgumentText, "argument_text", "i", 'w', Effect) \
  X(EnvironmentCount, "environment_count", "", 'i', Effect) \
  X(EnvironmentText, "environment_text", "i", 'w', Effect) /* NAME=VALUE, from 0. */ \
  X(Clock, "clock", "i", 'i', Effect) /* Nanoseconds: monotonic (0), or of the processor (1). */ \
  X(Globals, "globals", "", 'c', Effect) /* The same 16 cells all through a run. At first they hold 0. */ \
  X(Threads, "threads", "", 'i', Total) \
  X(Sleep, "sleep", "i", 'i', Effect) /* Blocks the worker for that many microseconds. */ \
  X(NotifyAfter, "notify_after", "ik", 'i', Effect) /* Sends 0 on the channel after that many microseconds. */ \
  X(NotifyInput, "notify_input", "ik", 'i', Effect) /* The same, once the handle can be read. */ \
  X(Barrier, "barrier", "", 'i', Effect) /* Does nothing, but nothing that may fail moves across it. */ \
  X(Exit, "exit", "i", 'v', Effect) /* Flushes every handle, and ends the run with that exit code. */ \
  /* `#try m` is the value of m, or else the value that m raises. A thunk that raised does so at every demand. */ \
  X(Raise, "raise", "v", 'v', Partial) \
  X(Try, "try", "m", 'v', Control) \
  /* `#spawn m` evaluates m in a process of its own, and is 0. The rest are `new`, output and input. */ \
  X(Spawn, "spawn", "m", 'i', Control) \
  X(NewChannel, "new_channel", "", 'k', Control) \
  X(Send, "send", "kv", 'i', Control) \
  X(Receive, "receive", "k", 'v', Control)
// clang-format on

enum class Primitive : std::uint8_t {
#define PICALC_ENUMERATOR(enumerator, name, operands, result, purity) enumerator,
  PICALC_PRIMITIVES(PICALC_ENUMERATOR)
#undef PICALC_ENUMERATOR
};

struct PrimitiveInfo {
  Primitive primitive;
  std::string_view name;
  std::string_view operands;
  char result;
  Purity purity;
};

inline constexpr std::array primitives{
#define PICALC_ROW(enumerator, name, operands, result, purity)                                                         \
  PrimitiveInfo{Primitive::enumerator, name, operands, result, Purity::purity},
    PICALC_PRIMITIVES(PICALC_ROW)
#undef PICALC_ROW
};

constexpr const PrimitiveInfo& info(Primitive primitive) { return primitives.at(static_cast<std::size_t>(primitive)); }

/// Null if there is none of that name, which has no `#`.
constexpr const PrimitiveInfo* find_primitive(std::string_view name) {
  for (const PrimitiveInfo& row : primitives) {
    if (row.name == name) {
      return &row;
    }
  }
  return nullptr;
}

/// Whether processes have it as an expression. For the others they have forms of their own.
constexpr bool is_expression(Primitive primitive) {
  return info(primitive).purity != Purity::Control && primitive != Primitive::Raise;
}

/// Whether it matters when, and how often, the primitive itself is evaluated.
constexpr bool has_effect(Primitive primitive) {
  return info(primitive).purity >= Purity::Effect && primitive != Primitive::Try;
}

/// Whether operands or results of this kind are integers of 64 bits.
constexpr bool is_word_kind(char kind) { return kind == 'i' || kind == 'd'; }

/// As programs write it.
inline std::string spelling(Primitive primitive) { return '#' + std::string(info(primitive).name); }

constexpr std::int64_t integer_of_double(double number) {
  return static_cast<std::int64_t>(std::rotl(std::bit_cast<std::uint64_t>(number), 2));
}
constexpr double double_of_integer(std::int64_t number) {
  return std::bit_cast<double>(std::rotr(static_cast<std::uint64_t>(number), 2));
}

} // namespace picalc
