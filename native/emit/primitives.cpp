// The operands of primitives, and calls of the runtime.

#include "native/emit/primitives.hpp"

#include "native/methods.hpp"

namespace picalc::native {

PrimitiveEmitter::PrimitiveEmitter(ExpressionEmitter& expressions, const Expression::Perform& form, Position position)
    : expressions_(expressions), operands_(expressions.operands_), as_(expressions.as_), form_(form),
      row_(info(form.primitive)), fault_{scheduler::Problem::BadOperand, position, spelling(form.primitive)} {}

Operand PrimitiveEmitter::emit() {
  for (std::size_t position = 0; position < form_.operands.size(); ++position) {
    given_.push_back(evaluate(position));
  }
  switch (method_of(form_.primitive)) {
  case Method::Bits:
    return on_bits();
  case Method::Double:
    return on_doubles();
  case Method::Library:
    return by_library();
  case Method::SmallInteger:
    return on_small_integers();
  case Method::Memory:
    return may_be_elsewhere() ? on_any_node() : in_memory();
  default:
    return by_runtime(words());
  }
}

Operand PrimitiveEmitter::evaluate(std::size_t position) {
  const Expression& operand = *form_.operands[position];
  const auto* data = std::get_if<Expression::Construct>(&operand.form);
  return row_.operands[position] == 'b' && data != nullptr && data->constructor == box_constructor
             ? Operand::of_contents(expressions_.word(*data->fields.front()))
             : expressions_.evaluate(operand);
}

Value PrimitiveEmitter::number(std::size_t position) {
  return given_[position].number = expressions_.unbox(*form_.operands[position], given_[position], fault_);
}

Value PrimitiveEmitter::contents(std::size_t position) {
  if (given_[position].contents != nullptr) {
    return given_[position].contents;
  }
  Value box = operands_.word(given_[position]);
  const Address data = untagged(box, scheduler::object_tag);
  require(has_tag(as_, box, scheduler::object_tag), {box});
  require(as_.compare(Comparison::Equal, as_.compute(Arithmetic::Unsigned, as_.load(data), 32), box_constructor),
          {box});
  return as_.load(data.word(1));
}

Value PrimitiveEmitter::word(std::size_t position) {
  if (row_.operands[position] == 'b') {
    return contents(position);
  }
  const std::optional<Name> name = ir::name_of(*form_.operands[position]);
  return given_[position].word = name ? operands_.word(*name) : operands_.word(given_[position]);
}

Values PrimitiveEmitter::words() {
  Values all;
  for (std::size_t position = 0; position < given_.size(); ++position) {
    all.push_back(word(position));
  }
  return all;
}

void PrimitiveEmitter::require(Value condition, const Operand& culprit) {
  expressions_.fail_if(as_.compute(Arithmetic::Xor, condition, as_.condition(true)), fault_, culprit);
}

Operand PrimitiveEmitter::by_runtime(const Values& operands) {
  Module& module = expressions_.module_;
  Value result =
      module.support.call(expressions_.code_, form_.primitive, module.site(fault_.position, fault_.subject), operands);
  as_.leave_if(as_.compare(Comparison::Equal, result, scheduler::bad_operand), expressions_.failed());
  if (row_.result == 'l') {
    return Operand::of_truth(as_.compare(Comparison::Equal, result, scheduler::true_value));
  }
  return is_word_kind(row_.result) ? Operand::of_number(expressions_.unbox(result, fault_)) : Operand::of_value(result);
}

Operand PrimitiveEmitter::or_else_by_runtime(const Operand& result, Label slow, const Values& operands) {
  Join join;
  operands_.arrive(join, {result});
  as_.go_on_at(slow);
  if (expressions_.retreat != nullptr) {
    as_.jump(expressions_.retreat);
  } else {
    operands_.arrive(join, {by_runtime(operands)});
  }
  return operands_.merge(join)->front();
}

} // namespace picalc::native
