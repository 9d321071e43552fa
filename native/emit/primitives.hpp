#pragma once

#include "native/emit/expressions.hpp"

#include <vector>

namespace picalc::native {

/// Writes one use of a primitive, by the method that methods.hpp has for it. A result of the kinds `i` and `d` is
/// always untagged.
class PrimitiveEmitter {
public:
  PrimitiveEmitter(ExpressionEmitter& expressions, const Expression::Perform& form, Position position);

  Operand emit();

private:
  // primitives.cpp
  Operand evaluate(std::size_t position);
  /// Each of these fails unless the operand is of that kind.
  Value number(std::size_t position);
  Value floating(std::size_t position) { return as_.double_of_integer(number(position)); }
  Value contents(std::size_t position);
  /// Or the field of a box.
  Value word(std::size_t position);
  void require(Value condition, const Operand& culprit);
  Values words();
  Operand by_runtime(const Values& operands);
  /// Ends the path that has `result`, and lets the runtime do those that went to `slow`.
  Operand or_else_by_runtime(const Operand& result, Label slow, const Values& operands);

  // arithmetic.cpp
  Operand on_bits();
  Value quotient(Value left, Value right);
  Operand on_doubles();
  Operand by_library();
  Operand on_small_integers();
  Operand on_small_words(Value left, Value right, Label slow);
  Value small_quotient(Value left, Value right);

  // memory.cpp
  Operand in_memory();
  [[nodiscard]] bool may_be_elsewhere() const;
  Operand on_any_node();
  /// The object's header. `mask` has the bits of it that must be those of a new one.
  Address object(scheduler::Kind kind, scheduler::Word mask);
  Value index_below(Value length);
  Value length_of(Address array);
  Address element(scheduler::Kind kind, scheduler::Word mask);
  Operand write_cell();

  ExpressionEmitter& expressions_;
  Operands& operands_;
  Assembler& as_;
  const Expression::Perform& form_;
  const PrimitiveInfo& row_;
  Fault fault_;
  std::vector<Operand> given_;
};

} // namespace picalc::native
