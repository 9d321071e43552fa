#pragma once

#include "picalc/dialect.hpp"
#include "picalc/operator.hpp"

#include <cstdint>
#include <optional>
#include <string_view>

namespace picalc::syntax {

/// How tightly a form binds, loosest first. Every operator associates to the left.
enum class Precedence : std::uint8_t { Loosest, Or, And, Comparison, Sum, Product, Application, Atom };

constexpr Precedence tighter(Precedence precedence) {
  return static_cast<Precedence>(static_cast<int>(precedence) + 1);
}

Precedence precedence(Operator op);
std::string_view spelling(Operator op, Dialect dialect);
std::optional<Operator> find_operator(std::string_view text, Dialect dialect);

} // namespace picalc::syntax
