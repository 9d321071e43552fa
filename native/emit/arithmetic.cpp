// The primitives on numbers.

#include "native/emit/primitives.hpp"

namespace picalc::native {

Operand PrimitiveEmitter::on_bits() {
  Value left = number(0);
  Value right = number(given_.size() - 1);
  const auto shift = [&](Arithmetic operation) {
    return Operand::of_number(as_.compute(operation, left, as_.compute(Arithmetic::And, right, 63)));
  };
  switch (form_.primitive) {
  case Primitive::And:
    return Operand::of_number(as_.compute(Arithmetic::And, left, right));
  case Primitive::Or:
    return Operand::of_number(as_.compute(Arithmetic::Or, left, right));
  case Primitive::Xor:
    return Operand::of_number(as_.compute(Arithmetic::Xor, left, right));
  case Primitive::ShiftLeft:
    return shift(Arithmetic::ShiftLeft);
  case Primitive::ShiftRight:
    return shift(Arithmetic::Signed);
  case Primitive::UnsignedShiftRight:
    return shift(Arithmetic::Unsigned);
  case Primitive::PopCount:
    return Operand::of_number(as_.intrinsic("llvm.ctpop", {left}));
  case Primitive::LeadingZeros:
    return Operand::of_number(as_.intrinsic("llvm.ctlz", {left, as_.condition(false)}));
  case Primitive::TrailingZeros:
    return Operand::of_number(as_.intrinsic("llvm.cttz", {left, as_.condition(false)}));
  case Primitive::UnsignedLess:
    return Operand::of_truth(as_.compare(Comparison::Below, left, right));
  default:
    return Operand::of_number(quotient(left, right));
  }
}

/// Or the remainder. The machine traps on the least integer divided by -1.
Value PrimitiveEmitter::quotient(Value left, Value right) {
  require(as_.compare(Comparison::NotEqual, right, 0), Operand::of_value(as_.constant(scheduler::small_integer(0))));
  if (form_.primitive == Primitive::UnsignedQuot || form_.primitive == Primitive::UnsignedRem) {
    const bool divides = form_.primitive == Primitive::UnsignedQuot;
    return as_.compute(divides ? Arithmetic::UnsignedQuotient : Arithmetic::UnsignedRemainder, left, right);
  }
  Value negates = as_.compare(Comparison::Equal, right, -1);
  Value divisor = as_.select(negates, 1, right);
  return form_.primitive == Primitive::Rem ? as_.compute(Arithmetic::Remainder, left, divisor)
                                           : as_.select(negates, as_.compute(Arithmetic::Subtract, 0, left),
                                                        as_.compute(Arithmetic::Quotient, left, divisor));
}

Operand PrimitiveEmitter::on_doubles() {
  const auto result = [&](Value value) { return Operand::of_number(as_.integer_of_double(value)); };
  Value left = row_.operands.front() == 'd' ? floating(0) : number(0);
  Value right = given_.size() == 2 ? floating(1) : nullptr;
  switch (form_.primitive) {
  case Primitive::DoubleAdd:
    return result(as_.compute(Arithmetic::DoubleAdd, left, right));
  case Primitive::DoubleSubtract:
    return result(as_.compute(Arithmetic::DoubleSubtract, left, right));
  case Primitive::DoubleMultiply:
    return result(as_.compute(Arithmetic::DoubleMultiply, left, right));
  case Primitive::DoubleDivide:
    return result(as_.compute(Arithmetic::DoubleDivide, left, right));
  case Primitive::DoubleNegate:
    return result(as_.negate_double(left));
  case Primitive::DoubleAbs:
    return result(as_.intrinsic("llvm.fabs", {left}));
  case Primitive::DoubleEqual:
    return Operand::of_truth(as_.compare(Ordering::Equal, left, right));
  case Primitive::DoubleLess:
    return Operand::of_truth(as_.compare(Ordering::Less, left, right));
  case Primitive::DoubleLessEqual:
    return Operand::of_truth(as_.compare(Ordering::LessEqual, left, right));
  case Primitive::DoubleOfInt:
    return result(as_.convert(Conversion::FromInteger, left));
  case Primitive::DoubleTruncate: {
    Value limit = as_.double_of_integer(as_.constant(integer_of_double(0x1p63)));
    Value fits = as_.compare(Ordering::Less, as_.intrinsic("llvm.fabs", {left}), limit);
    return Operand::of_number(as_.select(fits, as_.convert(Conversion::ToInteger, left), INT64_MIN));
  }
  case Primitive::DoubleOfBits:
    return result(as_.convert(Conversion::FromBits, left));
  case Primitive::DoubleBits:
    return Operand::of_number(as_.convert(Conversion::ToBits, left));
  case Primitive::DoubleNarrow:
    return result(as_.convert(Conversion::ThroughSingle, left));
  default:
    return result(as_.intrinsic("llvm." + std::string(row_.name), {left}));
  }
}

Operand PrimitiveEmitter::by_library() {
  Values arguments;
  for (std::size_t position = 0; position < given_.size(); ++position) {
    arguments.push_back(floating(position));
  }
  return Operand::of_number(as_.integer_of_double(as_.call_library(row_.name, std::move(arguments))));
}

Operand PrimitiveEmitter::on_small_integers() {
  if (form_.primitive == Primitive::IntegerToInt && given_.front().number != nullptr) {
    return given_.front();
  }
  const Values operands = words();
  Label slow = as_.label();
  as_.leave_unless(expressions_.both_small(operands.front(), operands.back()), slow);
  return or_else_by_runtime(on_small_words(operands.front(), operands.back(), slow), slow, operands);
}

/// The operands keep their tags: 2a + 1 and 2b + 1.
Operand PrimitiveEmitter::on_small_words(Value left, Value right, Label slow) {
  const auto untag = [&](Value word) { return as_.compute(Arithmetic::Signed, word, 1); };
  const auto tag = [&](Value twice) { return Operand::of_value(as_.compute(Arithmetic::Or, twice, 1)); };
  const auto with_twice_right = [&](Arithmetic operation, Value first) {
    const auto [result, overflows] = as_.with_overflow(operation, first, as_.compute(Arithmetic::Subtract, right, 1));
    as_.leave_if(overflows, slow);
    return result;
  };
  switch (form_.primitive) {
  case Primitive::IntegerAdd:
    return Operand::of_value(with_twice_right(Arithmetic::Add, left));
  case Primitive::IntegerSubtract:
    return Operand::of_value(with_twice_right(Arithmetic::Subtract, left));
  case Primitive::IntegerMultiply:
    return tag(with_twice_right(Arithmetic::Multiply, untag(left)));
  case Primitive::IntegerEqual:
    return Operand::of_truth(as_.compare(Comparison::Equal, left, right));
  case Primitive::IntegerLess:
    return Operand::of_truth(as_.compare(Comparison::Less, left, right));
  case Primitive::IntegerAnd:
    return Operand::of_value(as_.compute(Arithmetic::And, left, right));
  case Primitive::IntegerOr:
    return Operand::of_value(as_.compute(Arithmetic::Or, left, right));
  case Primitive::IntegerXor:
    return tag(as_.compute(Arithmetic::Xor, left, right));
  case Primitive::IntegerToInt:
    return Operand::of_number(untag(left));
  default:
    as_.leave_unless(as_.compare(Comparison::Greater, right, scheduler::small_integer(0)), slow);
    return tag(as_.compute(Arithmetic::ShiftLeft, small_quotient(untag(left), untag(right)), 1));
  }
}

/// Or the remainder. The divisor is positive, so the result is small, and rounding down differs only below zero.
Value PrimitiveEmitter::small_quotient(Value left, Value right) {
  if (form_.primitive == Primitive::IntegerQuot) {
    return as_.compute(Arithmetic::Quotient, left, right);
  }
  Value remainder = as_.compute(Arithmetic::Remainder, left, right);
  if (form_.primitive == Primitive::IntegerRem) {
    return remainder;
  }
  Value rounded_up = as_.compute(Arithmetic::Signed, remainder, 63); // All ones or none.
  return form_.primitive == Primitive::IntegerDiv
             ? as_.compute(Arithmetic::Add, as_.compute(Arithmetic::Quotient, left, right), rounded_up)
             : as_.compute(Arithmetic::Add, remainder, as_.compute(Arithmetic::And, right, rounded_up));
}

} // namespace picalc::native
