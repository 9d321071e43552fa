// Division and remainder, which round down.

#include "native/emit/expressions.hpp"

#include <bit>

namespace picalc::native {
namespace {

Value from_quotient(Assembler& as, Operator op, Value left, Value right, Value quotient) {
  return op == Operator::Modulo
             ? as.compute(Arithmetic::Subtract, left, as.compute(Arithmetic::Multiply, quotient, right))
             : quotient;
}

/// For a negative n, n / d is ~(~n / d). The mask tells LLVM that a shorter multiplication will do.
Value divide_by_positive(Assembler& as, Operator op, Value left, std::uint64_t divisor) {
  if (std::has_single_bit(divisor)) {
    return op == Operator::Modulo ? as.compute(Arithmetic::And, left, divisor - 1)
                                  : as.compute(Arithmetic::Signed, left, std::countr_zero(divisor));
  }
  Value sign = as.compute(Arithmetic::Signed, left, 63);
  Value natural = as.compute(Arithmetic::And, as.compute(Arithmetic::Xor, left, sign), INT64_MAX);
  Value quotient = as.compute(Arithmetic::Xor, as.compute(Arithmetic::UnsignedQuotient, natural, divisor), sign);
  return from_quotient(as, op, left, as.constant(divisor), quotient);
}

} // namespace

/// Most operands are natural numbers of 32 bits, which divide faster and need no correction.
Value ExpressionEmitter::divide(Operator op, Value left, Value right, Position position) {
  if (const std::optional<std::int64_t> divisor = Assembler::number_in(right)) {
    return *divisor > 0 ? divide_by_positive(as_, op, left, static_cast<std::uint64_t>(*divisor))
                        : divide_signed(op, left, right, position);
  }
  Value bits = as_.compute(Arithmetic::Or, as_.compute(Arithmetic::Or, left, right),
                           as_.compute(Arithmetic::Subtract, right, 1));
  Label others = as_.label();
  Join join;
  as_.leave_if(as_.compare(Comparison::Above, bits, UINT32_MAX), others);
  Value narrow =
      as_.compute(op == Operator::Modulo ? Arithmetic::UnsignedRemainder : Arithmetic::UnsignedQuotient,
                  as_.compute(Arithmetic::And, left, UINT32_MAX), as_.compute(Arithmetic::And, right, UINT32_MAX));
  operands_.arrive(join, {Operand::of_number(narrow)});
  as_.go_on_at(others);
  operands_.arrive(join, {Operand::of_number(divide_signed(op, left, right, position))});
  return operands_.merge(join)->front().number;
}

/// The machine rounds towards zero, and traps on the least integer divided by -1.
Value ExpressionEmitter::divide_signed(Operator op, Value left, Value right, Position position) {
  fail_if(as_.compare(Comparison::Equal, right, 0), {scheduler::Problem::DivisionByZero, position},
          Operand::of_value(as_.constant(scheduler::small_integer(0))));
  Value negates = as_.compare(Comparison::Equal, right, -1);
  Value divisor = as_.select(negates, 1, right);
  Value remainder = as_.compute(Arithmetic::Remainder, left, divisor);
  Value opposite = as_.compute(Arithmetic::Signed, as_.compute(Arithmetic::Xor, remainder, divisor), 63);
  Value rounded_up = as_.select(as_.compare(Comparison::Equal, remainder, 0), 0, opposite); // All ones or none.
  if (op == Operator::Modulo) {
    return as_.compute(Arithmetic::Add, remainder, as_.compute(Arithmetic::And, divisor, rounded_up));
  }
  Value quotient = as_.compute(Arithmetic::Add, as_.compute(Arithmetic::Quotient, left, divisor), rounded_up);
  return as_.select(negates, as_.compute(Arithmetic::Subtract, 0, left), quotient);
}

} // namespace picalc::native
