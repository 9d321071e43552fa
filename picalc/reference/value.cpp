#include "picalc/reference/value.hpp"

#include "picalc/match.hpp"

#include <stdexcept>
#include <utility>

namespace picalc::reference {
namespace {

bool equal(const Value& left, const Value& right, Position position) {
  if (std::holds_alternative<std::int64_t>(left) && std::holds_alternative<std::int64_t>(right)) {
    return left == right;
  }
  if (!std::holds_alternative<const Data*>(left) || !std::holds_alternative<const Data*>(right)) {
    throw Failure{"cannot compare " + kind_of(left) + " with " + kind_of(right), position};
  }
  const Data& one = *std::get<const Data*>(left);
  const Data& other = *std::get<const Data*>(right);
  if (one.constructor == other.constructor && !one.fields.empty()) {
    throw Failure{"cannot compare the fields of data", position};
  }
  return one.constructor == other.constructor;
}

using Pairs = std::vector<std::pair<Value, Value>>;

/// Compares the outermost layer, and leaves the pairs of fields in `pending`.
bool same_surface(const Value& left, const Value& right, Pairs& pending) {
  if (left == right || left.index() != right.index()) {
    return left == right;
  }
  if (const auto* text = std::get_if<const std::string*>(&left)) {
    return **text == *std::get<const std::string*>(right);
  }
  const auto* data = std::get_if<const Data*>(&left);
  if (data == nullptr || (*data)->constructor != std::get<const Data*>(right)->constructor) {
    return false;
  }
  for (std::size_t i = 0; i < (*data)->fields.size(); ++i) {
    pending.emplace_back((*data)->fields[i], std::get<const Data*>(right)->fields[i]);
  }
  return true;
}

bool same(const Value& left, const Value& right) {
  Pairs pending{{left, right}};
  while (!pending.empty()) {
    const auto [one, other] = pending.back();
    pending.pop_back();
    if (!same_surface(one, other, pending)) {
      return false;
    }
  }
  return true;
}

/// Wide enough that no operation on two 64-bit integers overflows. Narrowing the result wraps it.
using Wide = __int128_t;

Wide floor_quotient(Wide dividend, Wide divisor, Position position) {
  if (divisor == 0) {
    throw Failure{"division by zero", position};
  }
  const bool rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
  return dividend / divisor - (rounded_up ? 1 : 0);
}

Value on_integers(Operator op, Wide left, Wide right, Position position) {
  switch (op) {
  case Operator::Less:
    return boolean(left < right);
  case Operator::LessEqual:
    return boolean(left <= right);
  case Operator::Greater:
    return boolean(left > right);
  case Operator::GreaterEqual:
    return boolean(left >= right);
  case Operator::Add:
    return static_cast<std::int64_t>(left + right);
  case Operator::Subtract:
    return static_cast<std::int64_t>(left - right);
  case Operator::Multiply:
    return static_cast<std::int64_t>(left * right);
  case Operator::Divide:
    return static_cast<std::int64_t>(floor_quotient(left, right, position));
  case Operator::Modulo:
    return static_cast<std::int64_t>(left - right * floor_quotient(left, right, position));
  default:
    throw std::logic_error("not an operator on integers");
  }
}

} // namespace

std::string kind_of(const Value& value) {
  return match(
      value, [](std::int64_t) { return "an integer"; }, [](const std::string*) { return "a string"; },
      [](const Data*) { return "data"; },
      [](Handle handle) { return handle.kind == Handle::Kind::Function ? "a function" : "a channel"; });
}

Value boolean(bool truth) {
  static const Data true_data{true_constructor, {}};
  static const Data false_data{false_constructor, {}};
  return truth ? &true_data : &false_data;
}

bool truth(const Value& value, Position position) {
  const auto* data = std::get_if<const Data*>(&value);
  if (data == nullptr || ((*data)->constructor != true_constructor && (*data)->constructor != false_constructor)) {
    throw Failure{"expected True or False, but found " + kind_of(value), position};
  }
  return (*data)->constructor == true_constructor;
}

std::int64_t integer(const Value& value, Position position) {
  if (!std::holds_alternative<std::int64_t>(value)) {
    throw Failure{"expected an integer, but found " + kind_of(value), position};
  }
  return std::get<std::int64_t>(value);
}

Value operate(Operator op, const Value& left, const Value& right, Position position) {
  if (op == Operator::Equal || op == Operator::NotEqual) {
    return boolean(equal(left, right, position) == (op == Operator::Equal));
  }
  if (op == Operator::Same || op == Operator::NotSame) {
    return boolean(same(left, right) == (op == Operator::Same));
  }
  const std::int64_t first = integer(left, position);
  return on_integers(op, first, integer(right, position), position);
}

} // namespace picalc::reference
