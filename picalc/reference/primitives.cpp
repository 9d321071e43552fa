#include "picalc/reference/primitives.hpp"

#include "picalc/libm.hpp"

#include <algorithm>
#include <limits>

namespace picalc::reference {
namespace {

using Result = std::optional<Value>;
using Exact = __int128_t;

Value wrapped(std::uint64_t bits) { return static_cast<std::int64_t>(bits); }

Result on_bits(Primitive primitive, std::uint64_t left, std::uint64_t right) {
  switch (primitive) {
  case Primitive::And:
  case Primitive::IntegerAnd:
    return wrapped(left & right);
  case Primitive::Or:
  case Primitive::IntegerOr:
    return wrapped(left | right);
  case Primitive::Xor:
  case Primitive::IntegerXor:
    return wrapped(left ^ right);
  case Primitive::ShiftLeft:
    return wrapped(left << (right % 64));
  case Primitive::ShiftRight:
    return static_cast<std::int64_t>(left) >> (right % 64);
  case Primitive::UnsignedShiftRight:
    return wrapped(left >> (right % 64));
  case Primitive::PopCount:
    return wrapped(std::popcount(left));
  case Primitive::LeadingZeros:
    return wrapped(std::countl_zero(left));
  case Primitive::TrailingZeros:
    return wrapped(std::countr_zero(left));
  case Primitive::UnsignedQuot:
    return wrapped(left / right);
  case Primitive::UnsignedRem:
    return wrapped(left % right);
  case Primitive::UnsignedLess:
    return boolean(left < right);
  case Primitive::IntegerToInt:
    return wrapped(left);
  default:
    return std::nullopt;
  }
}

Result if_it_fits(Exact number) {
  const auto narrow = static_cast<std::int64_t>(number);
  return narrow == number ? Result(narrow) : std::nullopt;
}

Result on_numbers(Primitive primitive, Exact left, Exact right) {
  const auto rounds_up = [&] { return left % right != 0 && (left < 0) != (right < 0); };
  switch (primitive) {
  case Primitive::Quot:
    return static_cast<std::int64_t>(left / right);
  case Primitive::Rem:
  case Primitive::IntegerRem:
    return if_it_fits(left % right);
  case Primitive::IntegerAdd:
    return if_it_fits(left + right);
  case Primitive::IntegerSubtract:
    return if_it_fits(left - right);
  case Primitive::IntegerMultiply:
    return if_it_fits(left * right);
  case Primitive::IntegerQuot:
    return if_it_fits(left / right);
  case Primitive::IntegerDiv:
    return if_it_fits((left / right) - (rounds_up() ? 1 : 0));
  case Primitive::IntegerMod:
    return if_it_fits((left % right) + (rounds_up() ? right : 0));
  case Primitive::IntegerEqual:
    return boolean(left == right);
  case Primitive::IntegerLess:
    return boolean(left < right);
  case Primitive::DoubleOfInt:
    return integer_of_double(static_cast<double>(left));
  case Primitive::IntegerEncode:
    return right == 0 ? Result(integer_of_double(static_cast<double>(left))) : std::nullopt;
  case Primitive::DoubleOfBits:
    return integer_of_double(std::bit_cast<double>(static_cast<std::int64_t>(left)));
  default:
    return on_bits(primitive, static_cast<std::uint64_t>(left), static_cast<std::uint64_t>(right));
  }
}

Result on_doubles(Primitive primitive, double left, double right) {
  switch (primitive) {
  case Primitive::DoubleAdd:
    return integer_of_double(left + right);
  case Primitive::DoubleSubtract:
    return integer_of_double(left - right);
  case Primitive::DoubleMultiply:
    return integer_of_double(left * right);
  case Primitive::DoubleDivide:
    return integer_of_double(left / right);
  case Primitive::DoubleNegate:
    return integer_of_double(-left);
  case Primitive::DoubleAbs:
    return integer_of_double(std::fabs(left));
  case Primitive::DoubleEqual:
    return boolean(left == right);
  case Primitive::DoubleLess:
    return boolean(left < right);
  case Primitive::DoubleLessEqual:
    return boolean(left <= right);
  case Primitive::DoubleTruncate:
    return std::fabs(left) < 0x1p63 ? static_cast<std::int64_t>(left) : std::numeric_limits<std::int64_t>::min();
  case Primitive::DoubleBits:
    return std::bit_cast<std::int64_t>(left);
  case Primitive::DoubleNarrow:
    return integer_of_double(static_cast<float>(left));
  case Primitive::Pow:
    return integer_of_double(std::pow(left, right));
  default:
    return integer_of_double(
        std::ranges::find(library_functions, primitive, &LibraryFunction::primitive)->function(left));
  }
}

bool is_division(Primitive primitive) {
  return (primitive >= Primitive::Quot && primitive <= Primitive::UnsignedRem) ||
         (primitive >= Primitive::IntegerQuot && primitive <= Primitive::IntegerMod);
}

bool has_kind(const Value& operand, char kind) {
  return kind == 't' ? std::holds_alternative<const std::string*>(operand)
                     : std::holds_alternative<std::int64_t>(operand);
}

/// Whether the primitive takes only integers, doubles and strings, and needs nothing else.
bool may_be_modelled(Primitive primitive) {
  const PrimitiveInfo& row = info(primitive);
  return row.purity <= Purity::Partial && !row.operands.empty() &&
         row.operands.find_first_not_of("idnt") == std::string_view::npos;
}

bool accepts(Primitive primitive, std::span<const Value> operands) {
  if (!std::ranges::equal(operands, info(primitive).operands, has_kind)) {
    return false;
  }
  if (primitive == Primitive::TextByte) {
    return static_cast<std::size_t>(std::get<std::int64_t>(operands[1])) <
           std::get<const std::string*>(operands[0])->size();
  }
  return !is_division(primitive) || std::get<std::int64_t>(operands[1]) != 0;
}

Result on_text(Primitive primitive, const std::string& text, const Value& last) {
  if (primitive == Primitive::TextByte) {
    return wrapped(static_cast<unsigned char>(text[static_cast<std::size_t>(std::get<std::int64_t>(last))]));
  }
  return primitive == Primitive::TextLength ? Result(wrapped(text.size())) : std::nullopt;
}

} // namespace

std::optional<Value> fold(Primitive primitive, std::span<const Value> operands) {
  if (!may_be_modelled(primitive) || !accepts(primitive, operands)) {
    return std::nullopt;
  }
  if (const auto* text = std::get_if<const std::string*>(&operands.front())) {
    return on_text(primitive, **text, operands.back());
  }
  const auto left = std::get<std::int64_t>(operands.front());
  const auto right = std::get<std::int64_t>(operands.back());
  return info(primitive).operands.front() == 'd'
             ? on_doubles(primitive, double_of_integer(left), double_of_integer(right))
             : on_numbers(primitive, left, right);
}

Value perform(Primitive primitive, std::span<const Value> operands, Position position) {
  if (may_be_modelled(primitive) && !accepts(primitive, operands)) {
    throw Failure{"`" + spelling(primitive) + "` cannot use this operand", position};
  }
  if (const std::optional<Value> result = fold(primitive, operands)) {
    return *result;
  }
  fail_as_not_modelled(primitive, position);
}

void fail_as_not_modelled(Primitive primitive, Position position) {
  throw Failure{"the reference semantics does not model this use of `" + spelling(primitive) + "`", position};
}

void fail_as_not_caught(Position position) { throw Failure{"a value was raised, and nothing caught it", position}; }

} // namespace picalc::reference
