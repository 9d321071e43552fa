#pragma once

// Groups a chain of operators by their fixities (section 10.6 of the Report), for expressions and patterns alike.

#include "haskell/program/program.hpp"

namespace picalc::haskell {

struct InfixOperator {
  Value* value; ///< Null for a prefix minus.
  Position position;

  [[nodiscard]] syntax::Fixity fixity() const {
    return value != nullptr ? value->fixity : syntax::Fixity{syntax::Associativity::Left, 6};
  }
};

/// Takes the chain from left to right. `combine(op, left, right)` builds a node; a minus has no left operand.
template <typename Node> class Grouper {
public:
  using Combine = std::function<Node*(const InfixOperator&, Node*, Node*)>;

  Grouper(const Program& program, Combine combine) : program_(program), combine_(std::move(combine)) {}

  void add_operand(Node* operand) { last_ = operand; }

  void add_minus(Position position) {
    const InfixOperator minus{nullptr, position};
    if (!waiting_.empty() && waiting_.back().op.fixity().precedence >= minus.fixity().precedence) {
      refuse(waiting_.back().op, minus);
    }
    waiting_.push_back({minus, nullptr});
  }

  void add_operator(const InfixOperator& op) {
    while (!waiting_.empty() && goes_first(waiting_.back().op, op)) {
      reduce();
    }
    waiting_.push_back({op, last_});
  }

  Node* finish() {
    while (!waiting_.empty()) {
      reduce();
    }
    return last_;
  }

private:
  struct Waiting {
    InfixOperator op;
    Node* left;
  };

  void reduce() {
    last_ = combine_(waiting_.back().op, waiting_.back().left, last_);
    waiting_.pop_back();
  }

  [[nodiscard]] bool goes_first(const InfixOperator& left, const InfixOperator& right) const {
    const syntax::Fixity first = left.fixity();
    const syntax::Fixity second = right.fixity();
    if (first.precedence != second.precedence) {
      return first.precedence > second.precedence;
    }
    if (first.associativity != second.associativity || first.associativity == syntax::Associativity::None) {
      refuse(left, right);
    }
    return first.associativity == syntax::Associativity::Left;
  }

  static std::string describe(const InfixOperator& op) {
    const auto [associativity, precedence] = op.fixity();
    const char* side =
        associativity == syntax::Associativity::Left ? "l" : (associativity == syntax::Associativity::Right ? "r" : "");
    return op.value == nullptr ? "a prefix `-`" : fmt::format("`{}` (infix{} {})", op.value->text, side, precedence);
  }

  [[noreturn]] void refuse(const InfixOperator& left, const InfixOperator& right) const {
    program_.refuse(right.position, "{} cannot follow {} without parentheses", describe(right), describe(left));
  }

  const Program& program_;
  Combine combine_;
  std::vector<Waiting> waiting_;
  Node* last_ = nullptr;
};

} // namespace picalc::haskell
