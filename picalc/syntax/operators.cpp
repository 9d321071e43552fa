#include "picalc/syntax/operators.hpp"

#include <algorithm>
#include <array>

namespace picalc::syntax {
namespace {

struct Row {
  Operator op;
  Precedence precedence;
  std::string_view in_lambda;
  std::string_view in_process;

  [[nodiscard]] std::string_view in(Dialect dialect) const {
    return dialect == Dialect::Lambda ? in_lambda : in_process;
  }
};

constexpr std::array table{
    Row{Operator::Or, Precedence::Or, "||", "||"},
    Row{Operator::And, Precedence::And, "&&", "&&"},
    Row{Operator::Equal, Precedence::Comparison, "==", "==="},
    Row{Operator::NotEqual, Precedence::Comparison, "/=", "=/="},
    Row{Operator::Same, Precedence::Comparison, "", "=="},
    Row{Operator::NotSame, Precedence::Comparison, "", "/="},
    Row{Operator::Less, Precedence::Comparison, "<", "<"},
    Row{Operator::LessEqual, Precedence::Comparison, "<=", "<="},
    Row{Operator::Greater, Precedence::Comparison, ">", ">"},
    Row{Operator::GreaterEqual, Precedence::Comparison, ">=", ">="},
    Row{Operator::Add, Precedence::Sum, "+", "+"},
    Row{Operator::Subtract, Precedence::Sum, "-", "-"},
    Row{Operator::Multiply, Precedence::Product, "*", "*"},
    Row{Operator::Divide, Precedence::Product, "/", "/"},
    Row{Operator::Modulo, Precedence::Product, "%", "%"},
};

const Row& row(Operator op) { return *std::ranges::find(table, op, &Row::op); }

} // namespace

Precedence precedence(Operator op) { return row(op).precedence; }

std::string_view spelling(Operator op, Dialect dialect) { return row(op).in(dialect); }

std::optional<Operator> find_operator(std::string_view text, Dialect dialect) {
  for (const Row& candidate : table) {
    if (!text.empty() && candidate.in(dialect) == text) {
      return candidate.op;
    }
  }
  return std::nullopt;
}

} // namespace picalc::syntax
