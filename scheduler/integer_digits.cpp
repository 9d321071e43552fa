// The primitives on the bits and digits of integers of any size.

#include "scheduler/integer.hpp"
#include "scheduler/primitive_table.hpp"
#include "scheduler/unicode.hpp"

#include <bit>
#include <cctype>
#include <cmath>
#include <limits>

namespace picalc::scheduler {
namespace {

Value bitwise(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Registers* registers, Value left, Value right) {
  if (!is_number(left) || !is_number(right)) {
    return bad_operand;
  }
  operation(scratch_number(), Number(left).gmp(), Number(right).gmp());
  return keep_scratch(worker_of(registers));
}

std::int64_t bit_length(const Number& number) {
  return number.size() == 0 ? 0 : (number.size() * GMP_LIMB_BITS) - std::countl_zero(number.limbs()[number.size() - 1]);
}

/// It rounds once, to as many bits as a double of that magnitude has.
double nearest_double(const Number& magnitude, std::int64_t exponent) {
  using Limits = std::numeric_limits<double>;
  constexpr std::int64_t far = std::int64_t{1} << 40;
  exponent = std::clamp(exponent, -far, far);
  const std::int64_t least_exponent = Limits::min_exponent - Limits::digits;
  const auto dropped = static_cast<mp_bitcnt_t>(
      std::max({std::int64_t{0}, bit_length(magnitude) - Limits::digits, least_exponent - exponent}));
  mpz_tdiv_q_2exp(scratch_number(), magnitude.gmp(), dropped);
  Word kept = mpz_get_ui(scratch_number());
  if (dropped > 0 && mpz_tstbit(magnitude.gmp(), dropped - 1) != 0) {
    const bool is_tie = mpz_scan1(magnitude.gmp(), 0) == dropped - 1;
    kept += is_tie ? kept % 2 : 1;
  }
  return std::scalbln(static_cast<double>(kept), exponent + static_cast<std::int64_t>(dropped));
}

} // namespace

Value picalc_prim_integer_and(Registers* registers, Value left, Value right) {
  return bitwise(mpz_and, registers, left, right);
}

Value picalc_prim_integer_or(Registers* registers, Value left, Value right) {
  return bitwise(mpz_ior, registers, left, right);
}

Value picalc_prim_integer_xor(Registers* registers, Value left, Value right) {
  return bitwise(mpz_xor, registers, left, right);
}

Value picalc_prim_integer_shift_left(Registers* registers, Value value, Value count) {
  const std::optional<std::size_t> places = natural_number(count);
  if (!is_number(value) || !places) {
    return bad_operand;
  }
  const Number number(value);
  if (number.size() > 0 && !has_room_for(worker_of(registers), number.size() + (*places / GMP_LIMB_BITS) + 1)) {
    return bad_operand;
  }
  mpz_mul_2exp(scratch_number(), number.gmp(), *places);
  return keep_scratch(worker_of(registers));
}

Value picalc_prim_integer_shift_right(Registers* registers, Value value, Value count) {
  const std::optional<std::size_t> places = natural_number(count);
  if (!is_number(value) || !places) {
    return bad_operand;
  }
  mpz_fdiv_q_2exp(scratch_number(), Number(value).gmp(), *places);
  return keep_scratch(worker_of(registers));
}

Value picalc_prim_integer_pop_count(Registers* /*registers*/, Value value) {
  if (!is_number(value)) {
    return bad_operand;
  }
  Number number(value);
  number.drop_sign();
  return small_integer(static_cast<std::int64_t>(mpz_popcount(number.gmp())));
}

Value picalc_prim_integer_bit_length(Registers* /*registers*/, Value value) {
  return is_number(value) ? small_integer(bit_length(Number(value))) : bad_operand;
}

Value picalc_prim_integer_to_int(Registers* registers, Value value) {
  if (!is(value, Kind::BigInteger)) {
    return is_integer(value) ? value : bad_operand;
  }
  const Number number(value);
  const Word lowest = number.limbs()[0];
  return worker_of(registers).make_integer(static_cast<std::int64_t>(number.is_negative() ? -lowest : lowest));
}

// A double is its bits, rotated left by two.
Value picalc_prim_integer_encode(Registers* registers, Value value, Value exponent) {
  if (!is_number(value) || !is_integer(exponent)) {
    return bad_operand;
  }
  Number number(value);
  const double sign = number.is_negative() ? -1 : 1;
  number.drop_sign();
  const Word word = std::bit_cast<Word>(sign * nearest_double(number, number_of(exponent)));
  return worker_of(registers).make_integer(static_cast<std::int64_t>(std::rotl(word, 2)));
}

Value picalc_prim_integer_of_text(Registers* registers, Value text, Value base) {
  constexpr std::size_t largest_base = 36;
  const std::size_t radix = number_below(base, largest_base + 1).value_or(0);
  if (!is(text, Kind::Text) || radix < 2) {
    return bad_operand;
  }
  const std::string digits(text_of(text));
  // GMP would skip spaces, and stop at a NUL.
  const bool is_plain = std::ranges::all_of(digits, [](unsigned char letter) { return std::isgraph(letter) != 0; });
  return is_plain && mpz_set_str(scratch_number(), digits.c_str(), static_cast<int>(radix)) == 0
             ? keep_scratch(worker_of(registers))
             : bad_operand;
}

Value picalc_prim_integer_digits(Registers* registers, Value value) {
  return is_number(value) ? make_text(worker_of(registers), decimal_digits(value)) : bad_operand;
}

} // namespace picalc::scheduler
