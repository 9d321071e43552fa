#include "haskell/syntax/condition.hpp"

#include "haskell/syntax/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>

namespace picalc::haskell::syntax {
namespace {

/// Nothing after a division by zero, which is a fault only if `&&`, `||` and `?` do not pass it over.
using Quantity = std::optional<std::int64_t>;

constexpr std::size_t deepest_condition = 1000;

Quantity wrapped(std::uint64_t bits) { return static_cast<std::int64_t>(bits); }

struct COperator {
  std::string_view text;
  int precedence;
  Quantity (*apply)(std::int64_t, std::int64_t);
};

/// A longer operator comes before one that it begins with.
constexpr auto c_operators = std::to_array<COperator>({
    {"||", 1, [](auto a, auto b) -> Quantity { return a != 0 || b != 0; }},
    {"&&", 2, [](auto a, auto b) -> Quantity { return a != 0 && b != 0; }},
    {"|", 3, [](auto a, auto b) -> Quantity { return a | b; }},
    {"^", 4, [](auto a, auto b) -> Quantity { return a ^ b; }},
    {"&", 5, [](auto a, auto b) -> Quantity { return a & b; }},
    {"==", 6, [](auto a, auto b) -> Quantity { return a == b; }},
    {"!=", 6, [](auto a, auto b) -> Quantity { return a != b; }},
    {"<<", 8, [](auto a, auto b) { return wrapped(static_cast<std::uint64_t>(a) << (b & 63)); }},
    {">>", 8, [](auto a, auto b) -> Quantity { return a >> (b & 63); }},
    {"<=", 7, [](auto a, auto b) -> Quantity { return a <= b; }},
    {">=", 7, [](auto a, auto b) -> Quantity { return a >= b; }},
    {"<", 7, [](auto a, auto b) -> Quantity { return a < b; }},
    {">", 7, [](auto a, auto b) -> Quantity { return a > b; }},
    {"+", 9, [](auto a, auto b) { return wrapped(static_cast<std::uint64_t>(a) + b); }},
    {"-", 9, [](auto a, auto b) { return wrapped(static_cast<std::uint64_t>(a) - b); }},
    {"*", 10, [](auto a, auto b) { return wrapped(static_cast<std::uint64_t>(a) * b); }},
    {"/", 10, [](auto a, auto b) { return b == 0 || (b == -1 && a == INT64_MIN) ? Quantity() : a / b; }},
    {"%", 10, [](auto a, auto b) { return b == 0 || (b == -1 && a == INT64_MIN) ? Quantity() : a % b; }},
});

Quantity apply_c_operator(const COperator& op, Quantity left, Quantity right) {
  if (left && op.text == (*left == 0 ? "&&" : "||")) {
    return *left != 0;
  }
  return left && right ? op.apply(*left, *right) : Quantity();
}

class Condition {
public:
  Condition(const Source& source, std::string_view text, Position position)
      : source_(source), rest_(trimmed(text)), position_(position) {}

  bool holds() {
    const Quantity value = choice(0);
    if (!rest_.empty()) {
      refuse("an operator");
    }
    if (!value) {
      source_.refuse(position_, "the condition divides by zero");
    }
    return *value != 0;
  }

private:
  Quantity choice(std::size_t depth) {
    const Quantity test = binary(1, depth);
    if (!accept("?")) {
      return test;
    }
    const Quantity consequent = choice(depth + 1);
    expect(":");
    const Quantity alternative = choice(depth + 1);
    return test ? (*test != 0 ? consequent : alternative) : test;
  }

  Quantity binary(int lowest, std::size_t depth) {
    for (Quantity left = unary(depth);;) {
      const auto* op =
          std::ranges::find_if(c_operators, [&](const auto& each) { return rest_.starts_with(each.text); });
      if (op == c_operators.end() || op->precedence < lowest) {
        return left;
      }
      expect(op->text);
      left = apply_c_operator(*op, left, binary(op->precedence + 1, depth + 1));
    }
  }

  Quantity unary(std::size_t depth) {
    if (depth > deepest_condition) {
      source_.refuse(position_, fmt::format("the condition is nested more than {} deep", deepest_condition));
    }
    if (accept("(")) {
      const Quantity value = choice(depth + 1);
      expect(")");
      return value;
    }
    const char sign = byte_at(rest_, 0);
    if (!accept("!") && !accept("-") && !accept("~") && !accept("+")) {
      return number();
    }
    const Quantity value = unary(depth + 1);
    if (!value || sign == '+') {
      return value;
    }
    return sign == '!' ? Quantity(*value == 0) : wrapped(~static_cast<std::uint64_t>(*value) + (sign == '-' ? 1 : 0));
  }

  Quantity number() {
    const std::string word(first_word(rest_));
    if (word.empty()) {
      refuse("a number or a name");
    }
    expect(word);
    return wrapped(std::strtoull(word.c_str(), nullptr, 0));
  }

  bool accept(std::string_view text) {
    const bool is_there = rest_.starts_with(text);
    rest_ = is_there ? trimmed(rest_.substr(text.size())) : rest_;
    return is_there;
  }

  void expect(std::string_view text) {
    if (!accept(text)) {
      refuse(fmt::format("`{}`", text));
    }
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    source_.refuse(position_, fmt::format("expected {} {} of the condition", wanted,
                                          rest_.empty() ? "at the end" : "in the middle"));
  }

  const Source& source_;
  std::string_view rest_;
  Position position_;
};

} // namespace

bool condition_holds(const Source& source, std::string_view condition, Position position) {
  return Condition(source, condition, position).holds();
}

} // namespace picalc::haskell::syntax
