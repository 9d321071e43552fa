// The primitives that add, multiply, divide and compare integers of any size.

#include "scheduler/integer.hpp"
#include "scheduler/primitive_table.hpp"

namespace picalc::scheduler {
namespace {

int compare_magnitudes(const Number& left, const Number& right) {
  return left.size() != right.size() ? (left.size() < right.size() ? -1 : 1)
                                     : mpn_cmp(left.limbs(), right.limbs(), left.size());
}

Value add_numbers(Worker& worker, const Number& left, const Number& right, bool right_is_negative) {
  const bool adds = left.is_negative() == right_is_negative;
  const bool left_leads = adds ? left.size() >= right.size() : compare_magnitudes(left, right) >= 0;
  const Number& larger = left_leads ? left : right;
  const Number& smaller = left_leads ? right : left;
  const bool negative = left_leads ? left.is_negative() : right_is_negative;
  return make_number(worker, larger.size() + (adds ? 1 : 0), negative, [&](Word* limbs) {
    if (adds) {
      limbs[larger.size()] = mpn_add(limbs, larger.limbs(), larger.size(), smaller.limbs(), smaller.size());
    } else {
      mpn_sub(limbs, larger.limbs(), larger.size(), smaller.limbs(), smaller.size());
    }
  });
}

Value multiply_numbers(Worker& worker, const Number& longer, const Number& shorter) {
  if (shorter.size() == 0) {
    return small_integer(0);
  }
  const bool negative = longer.is_negative() != shorter.is_negative();
  return make_number(worker, longer.size() + shorter.size(), negative, [&](Word* limbs) {
    if (shorter.size() == 1) {
      limbs[longer.size()] = mpn_mul_1(limbs, longer.limbs(), longer.size(), shorter.limbs()[0]);
    } else {
      mpn_mul(limbs, longer.limbs(), longer.size(), shorter.limbs(), shorter.size());
    }
  });
}

/// `rounds_down` is for `div`, and otherwise it rounds towards zero.
Value quotient_of(Worker& worker, const Number& dividend, const Number& divisor, bool rounds_down) {
  const bool negative = dividend.is_negative() != divisor.is_negative();
  if (divisor.size() == 1 && dividend.size() > 0 && !(negative && rounds_down)) {
    return make_number(worker, dividend.size(), negative, [&](Word* limbs) {
      mpn_divrem_1(limbs, 0, dividend.limbs(), dividend.size(), divisor.limbs()[0]);
    });
  }
  // These need not work out the whole remainder.
  (rounds_down && negative ? mpz_fdiv_q : mpz_tdiv_q)(scratch_number(), dividend.gmp(), divisor.gmp());
  return keep_scratch(worker);
}

Value remainder_of(Worker& worker, const Number& dividend, const Number& divisor, bool rounds_down) {
  const bool differs = rounds_down && dividend.is_negative() != divisor.is_negative();
  if (divisor.size() == 1 && !differs) {
    return make_number(worker, 1, dividend.is_negative(), [&](Word* limbs) {
      limbs[0] = mpn_mod_1(dividend.limbs(), dividend.size(), divisor.limbs()[0]);
    });
  }
  (differs ? mpz_fdiv_r : mpz_tdiv_r)(scratch_number(), dividend.gmp(), divisor.gmp());
  return keep_scratch(worker);
}

bool are_numbers(Value left, Value right) { return is_number(left) && is_number(right); }

template <typename Divide>
Value divide_by(Divide divide, Registers* registers, Value left, Value right, bool rounds_down) {
  return are_numbers(left, right) && right != small_integer(0)
             ? divide(worker_of(registers), Number(left), Number(right), rounds_down)
             : bad_operand;
}

} // namespace

[[gnu::flatten]] Value picalc_prim_integer_add(Registers* registers, Value left, Value right) {
  if (!are_numbers(left, right)) {
    return bad_operand;
  }
  const Number addend(right);
  return add_numbers(worker_of(registers), Number(left), addend, addend.is_negative());
}

[[gnu::flatten]] Value picalc_prim_integer_subtract(Registers* registers, Value left, Value right) {
  if (!are_numbers(left, right)) {
    return bad_operand;
  }
  const Number subtrahend(right);
  return add_numbers(worker_of(registers), Number(left), subtrahend, !subtrahend.is_negative());
}

[[gnu::flatten]] Value picalc_prim_integer_multiply(Registers* registers, Value left, Value right) {
  if (!are_numbers(left, right)) {
    return bad_operand;
  }
  const Number first(left);
  const Number second(right);
  return first.size() >= second.size() ? multiply_numbers(worker_of(registers), first, second)
                                       : multiply_numbers(worker_of(registers), second, first);
}

[[gnu::flatten]] Value picalc_prim_integer_quot(Registers* registers, Value left, Value right) {
  return divide_by(quotient_of, registers, left, right, false);
}

[[gnu::flatten]] Value picalc_prim_integer_rem(Registers* registers, Value left, Value right) {
  return divide_by(remainder_of, registers, left, right, false);
}

[[gnu::flatten]] Value picalc_prim_integer_div(Registers* registers, Value left, Value right) {
  return divide_by(quotient_of, registers, left, right, true);
}

[[gnu::flatten]] Value picalc_prim_integer_mod(Registers* registers, Value left, Value right) {
  return divide_by(remainder_of, registers, left, right, true);
}

Value picalc_prim_integer_gcd(Registers* registers, Value left, Value right) {
  if (!are_numbers(left, right)) {
    return bad_operand;
  }
  const Number first(left);
  const Number second(right);
  const Number& longer = first.size() >= second.size() ? first : second;
  const Number& shorter = first.size() >= second.size() ? second : first;
  if (shorter.size() == 1) {
    return make_number(worker_of(registers), 1, false,
                       [&](Word* limbs) { limbs[0] = mpn_gcd_1(longer.limbs(), longer.size(), shorter.limbs()[0]); });
  }
  mpz_gcd(scratch_number(), longer.gmp(), shorter.gmp());
  return keep_scratch(worker_of(registers));
}

[[gnu::flatten]] Value picalc_prim_integer_equal(Registers* /*registers*/, Value left, Value right) {
  return are_numbers(left, right) ? truth(compare(Number(left), Number(right)) == 0) : bad_operand;
}

[[gnu::flatten]] Value picalc_prim_integer_less(Registers* /*registers*/, Value left, Value right) {
  return are_numbers(left, right) ? truth(compare(Number(left), Number(right)) < 0) : bad_operand;
}

} // namespace picalc::scheduler
