#pragma once

// Code for expressions, and for the ways in which a program can fail.

#include "native/emit/operands.hpp"

namespace picalc::native {

struct Fault {
  scheduler::Problem problem;
  Position position;
  std::string subject{};
};

class ExpressionEmitter {
public:
  ExpressionEmitter(Module& module, Activation& code, Operands& operands)
      : module_(module), code_(code), operands_(operands), as_(module.as) {}

  Operand evaluate(const Expression& expression);
  Operand node_count();
  Value word(const Expression& expression);
  Values words(std::span<const Expression* const> expressions);
  /// Evaluates it, and fails unless it is an integer.
  Value number(const Expression& expression, const Fault& fault);
  /// Fails unless it is a boolean.
  Value condition(const Operand& operand, Position position);

  /// Ends the block.
  void fail(const Fault& fault, const Operand& culprit);
  void fail_if(Value condition, const Fault& fault, const Operand& culprit);

  /// The stack that a failure hands to the runtime, which looks in it only for update frames unless a value is raised.
  Address failing_stack{};
  /// While it is set, a failure or a large integer goes there instead, and nothing is reported.
  Label retreat = nullptr;

private:
  friend class PrimitiveEmitter;

  Operand construct(const Expression::Construct& form);
  Operand operate(const Expression::Binary& form, Position position);
  Operand short_cut(const Expression::Binary& form, Position position);
  Operand argument(const Expression::Argument& form, Position position);
  Operand on_integers(Operator op, Value left, Value right, Position position);

  // division.cpp
  Value divide(Operator op, Value left, Value right, Position position);
  Value divide_signed(Operator op, Value left, Value right, Position position);

  Value equal(const Expression::Binary& form, const Operand& left, const Operand& right, Position position);
  Value same(const Operand& left, const Operand& right);
  Value unbox(const Expression& source, Operand operand, const Fault& fault);
  Value unbox(Value tagged, const Fault& fault);
  Value both_small(Value left, Value right);
  Label failed();

  Module& module_;
  Activation& code_;
  Operands& operands_;
  Assembler& as_;
  Label failed_ = nullptr;
};

} // namespace picalc::native
