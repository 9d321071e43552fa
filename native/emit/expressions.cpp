#include "native/emit/expressions.hpp"

#include "native/emit/primitives.hpp"
#include "picalc/match.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

using scheduler::Problem;

Operand literal(Module& module, std::int64_t number) {
  return {module.static_integer(number), module.as.constant(number), nullptr, true};
}

/// A value that has only one form, so that it equals another just when their words do.
bool is_immediate(const Expression& expression) {
  const auto* integer = std::get_if<Expression::Integer>(&expression.form);
  return integer != nullptr ? scheduler::fits_small(integer->value)
                            : ir::is_atom(expression) && std::holds_alternative<Expression::Construct>(expression.form);
}

} // namespace

Operand ExpressionEmitter::evaluate(const Expression& expression) {
  return match(
      expression.form, [&](const Expression::Reference& form) { return operands_[form.name]; },
      [&](const Expression::Integer& form) { return literal(module_, form.value); },
      [&](const Expression::Text& /*form*/) { return Operand::of_value(module_.static_value(expression)); },
      [&](const Expression::Construct& form) { return construct(form); },
      [&](const Expression::Binary& form) { return operate(form, expression.position); },
      [&](const Expression::Argument& form) { return argument(form, expression.position); },
      [&](const Expression::Perform& form) { return PrimitiveEmitter(*this, form, expression.position).emit(); },
      [&](const Expression::Nodes& /*form*/) { return node_count(); });
}

Operand ExpressionEmitter::node_count() {
  return module_.has(scheduler::Image::Distributed) ? Operand::of_number(as_.load32(code_.at(Register::Nodes)))
                                                    : literal(module_, 1);
}

Value ExpressionEmitter::word(const Expression& expression) {
  const std::optional<Name> name = ir::name_of(expression);
  return name ? operands_.word(*name) : operands_.word(evaluate(expression));
}

Values ExpressionEmitter::words(std::span<const Expression* const> expressions) {
  Values all;
  for (const Expression* expression : expressions) {
    all.push_back(word(*expression));
  }
  return all;
}

Operand ExpressionEmitter::construct(const Expression::Construct& form) {
  if (form.fields.empty()) {
    return Operand::of_value(as_.constant(scheduler::nullary(index(form.constructor))));
  }
  Values contents = words(form.fields);
  contents.insert(contents.begin(), as_.constant(header_of(form)));
  if (std::ranges::all_of(contents, Assembler::is_constant)) {
    return Operand::of_value(module_.static_object(contents));
  }
  module_.needs.object = std::max(module_.needs.object, contents.size());
  const Address object = code_.allocate(contents.size());
  for (std::size_t position = 0; position < contents.size(); ++position) {
    as_.store(object.word(static_cast<std::int64_t>(position)), contents[position]);
  }
  return Operand::of_value(as_.value_of({object.base, object.bytes + std::int64_t{scheduler::object_tag}}));
}

Operand ExpressionEmitter::argument(const Expression::Argument& form, Position position) {
  Value wanted = number(*form.index, {Problem::NotInteger, position, "arg"});
  Value address = as_.call(module_.support[Routine::Argument], {code_.registers, wanted});
  fail_if(as_.compare(Comparison::Equal, address, 0), {Problem::MissingArgument, position}, Operand::of_number(wanted));
  return Operand::of_number(as_.load({address}));
}

Operand ExpressionEmitter::operate(const Expression::Binary& form, Position position) {
  if (form.op == Operator::And || form.op == Operator::Or) {
    return short_cut(form, position);
  }
  const Operand left = evaluate(*form.left);
  const Operand right = evaluate(*form.right);
  const auto unless = [&](bool negated, Value truth) {
    return Operand::of_truth(negated ? as_.compare(Comparison::Equal, as_.select(truth, 1, 0), 0) : truth);
  };
  if (form.op == Operator::Equal || form.op == Operator::NotEqual) {
    return unless(form.op == Operator::NotEqual, equal(form, left, right, position));
  }
  if (form.op == Operator::Same || form.op == Operator::NotSame) {
    const bool by_word =
        (is_immediate(*form.left) && right.word != nullptr) || (is_immediate(*form.right) && left.word != nullptr);
    return unless(form.op == Operator::NotSame,
                  by_word ? as_.compare(Comparison::Equal, left.word, right.word) : same(left, right));
  }
  const Fault fault{Problem::NotInteger, position, std::string(spelling(form.op))};
  Value first = unbox(*form.left, left, fault);
  return on_integers(form.op, first, unbox(*form.right, right, fault), position);
}

Operand ExpressionEmitter::short_cut(const Expression::Binary& form, Position position) {
  Value truth = condition(evaluate(*form.left), position);
  Label decided = as_.label();
  Join join;
  form.op == Operator::Or ? as_.leave_if(truth, decided, Odds::Even) : as_.leave_unless(truth, decided, Odds::Even);
  {
    const Operands::Scope scope(operands_);
    operands_.arrive(join, {evaluate(*form.right)});
  }
  as_.go_on_at(decided);
  operands_.arrive(join, {Operand::of_truth(truth)});
  return operands_.merge(join)->front();
}

Operand ExpressionEmitter::on_integers(Operator op, Value left, Value right, Position position) {
  switch (op) {
  case Operator::Less:
    return Operand::of_truth(as_.compare(Comparison::Less, left, right));
  case Operator::LessEqual:
    return Operand::of_truth(as_.compare(Comparison::LessEqual, left, right));
  case Operator::Greater:
    return Operand::of_truth(as_.compare(Comparison::Greater, left, right));
  case Operator::GreaterEqual:
    return Operand::of_truth(as_.compare(Comparison::GreaterEqual, left, right));
  case Operator::Add:
    return Operand::of_number(as_.compute(Arithmetic::Add, left, right));
  case Operator::Subtract:
    return Operand::of_number(as_.compute(Arithmetic::Subtract, left, right));
  case Operator::Multiply:
    return Operand::of_number(as_.compute(Arithmetic::Multiply, left, right));
  default:
    return Operand::of_number(divide(op, left, right, position));
  }
}

Value ExpressionEmitter::both_small(Value left, Value right) {
  return as_.compare(Comparison::NotEqual, as_.compute(Arithmetic::And, as_.compute(Arithmetic::And, left, right), 1),
                     0);
}

Value ExpressionEmitter::equal(const Expression::Binary& form, const Operand& left, const Operand& right,
                               Position position) {
  const Fault fault{Problem::Incomparable, position, std::string(spelling(form.op))};
  if (left.number != nullptr || right.number != nullptr) {
    Value first = unbox(*form.left, left, fault);
    return as_.compare(Comparison::Equal, first, unbox(*form.right, right, fault));
  }
  Value first = operands_.word(left);
  Value second = operands_.word(right);
  Label others = as_.label();
  Join join;
  as_.leave_unless(both_small(first, second), others);
  operands_.arrive(join, {Operand::of_truth(as_.compare(Comparison::Equal, first, second))});
  as_.go_on_at(others);
  Value verdict = module_.support.call(code_, Routine::Equal, {first, second});
  fail_if(as_.compare(Comparison::Above, verdict, 1), fault,
          {as_.select(as_.compare(Comparison::Equal, verdict, 2), first, second)});
  operands_.arrive(join, {Operand::of_truth(as_.compare(Comparison::Equal, verdict, 1))});
  return operands_.merge(join)->front().truth;
}

Value ExpressionEmitter::same(const Operand& left, const Operand& right) {
  if (left.number != nullptr && right.number != nullptr) {
    return as_.compare(Comparison::Equal, left.number, right.number);
  }
  Value first = operands_.word(left);
  Value second = operands_.word(right);
  Label others = as_.label();
  Join join;
  as_.leave_unless(both_small(first, second), others);
  operands_.arrive(join, {Operand::of_truth(as_.compare(Comparison::Equal, first, second))});
  as_.go_on_at(others);
  Value verdict = module_.support.call(code_, Routine::Same, {first, second});
  operands_.arrive(join, {Operand::of_truth(as_.compare(Comparison::Equal, verdict, 1))});
  return operands_.merge(join)->front().truth;
}

Value ExpressionEmitter::number(const Expression& expression, const Fault& fault) {
  return unbox(expression, evaluate(expression), fault);
}

/// If `source` is a name, the rest of this path need not check it again.
Value ExpressionEmitter::unbox(const Expression& source, Operand operand, const Fault& fault) {
  const std::optional<Name> name = ir::name_of(source);
  operand = name ? operands_[*name] : operand;
  if (operand.number != nullptr) {
    return operand.number;
  }
  Value tagged = operands_.word(operand);
  Value result = unbox(tagged, fault);
  if (name) {
    operands_.bind(*name, {tagged, result, nullptr, true});
  }
  return result;
}

Value ExpressionEmitter::unbox(Value tagged, const Fault& fault) {
  Label large = retreat != nullptr ? retreat : as_.label();
  Join join;
  as_.leave_unless(both_small(tagged, tagged), large);
  operands_.arrive(join, {Operand::of_number(as_.compute(Arithmetic::Signed, tagged, 1))});
  if (retreat == nullptr && module_.is_typed()) {
    as_.go_on_at(large);
    operands_.arrive(join, {Operand::of_number(as_.load(untagged(tagged, scheduler::object_tag).word(1)))});
  } else if (retreat == nullptr) {
    as_.go_on_at(large);
    const std::uint32_t site = module_.site(fault.position, fault.subject);
    Value address = module_.support.call(code_, Routine::Unbox, {fault.problem, site, tagged});
    as_.leave_if(as_.compare(Comparison::Equal, address, 0), failed());
    operands_.arrive(join, {Operand::of_number(as_.load({address}))});
  }
  return operands_.merge(join)->front().number;
}

Value ExpressionEmitter::condition(const Operand& operand, Position position) {
  if (operand.truth != nullptr) {
    return operand.truth;
  }
  constexpr auto difference =
      static_cast<scheduler::Word>(scheduler::true_value) ^ static_cast<scheduler::Word>(scheduler::false_value);
  Value tagged = operands_.word(operand);
  fail_if(as_.compare(Comparison::NotEqual, as_.compute(Arithmetic::Or, tagged, difference), scheduler::true_value),
          {Problem::NotBoolean, position}, {tagged});
  return as_.compare(Comparison::Equal, tagged, scheduler::true_value);
}

void ExpressionEmitter::fail(const Fault& fault, const Operand& culprit) {
  if (retreat != nullptr) {
    as_.jump(retreat);
    return;
  }
  Value tagged = operands_.word(culprit);
  module_.support.call(code_, Routine::Fail, {fault.problem, module_.site(fault.position, fault.subject), tagged});
  as_.jump(failed());
}

void ExpressionEmitter::fail_if(Value condition, const Fault& fault, const Operand& culprit) {
  if (module_.is_typed() && (fault.problem == Problem::NotBoolean || fault.problem == Problem::Incomparable)) {
    return;
  }
  Label fails = as_.label();
  as_.leave_if(condition, fails);
  Label next = as_.here();
  {
    const Operands::Scope scope(operands_);
    as_.go_on_at(fails);
    fail(fault, culprit);
  }
  as_.go_on_at(next);
}

Label ExpressionEmitter::failed() {
  if (failed_ == nullptr) {
    Label current = as_.here();
    failed_ = as_.label();
    as_.go_on_at(failed_);
    as_.store(code_.at(Register::Stack), as_.value_of(failing_stack));
    as_.finish();
    as_.go_on_at(current);
  }
  return failed_;
}

} // namespace picalc::native
