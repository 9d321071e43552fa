#include "picalc/reference/expression_evaluator.hpp"

#include "picalc/reference/primitives.hpp"

namespace picalc::reference {
namespace {

struct Rules {
  Run& run;
  Environment environment;
  Position position;

  [[nodiscard]] Value value_of(const Expression* part) const { return evaluate(run, *part, environment); }

  Value operator()(const Expression::Reference& form) const { return Run::look_up(form.name, environment); }
  Value operator()(const Expression::Integer& form) const { return form.value; }
  Value operator()(const Expression::Text& form) const { return &form.value; }
  Value operator()(const Expression::Nodes&) const { return Run::node_count; }
  Value operator()(const Expression::Argument& form) const { return run.argument(value_of(form.index), position); }

  Value operator()(const Expression::Construct& form) const {
    Data data{form.constructor, {}, form.lazy};
    for (const Expression* field : form.fields) {
      data.fields.push_back(value_of(field));
    }
    return run.make_data(std::move(data));
  }

  Value operator()(const Expression::Perform& form) const {
    std::vector<Value> operands;
    operands.reserve(form.operands.size());
    for (const Expression* operand : form.operands) {
      operands.push_back(value_of(operand));
    }
    return perform(form.primitive, operands, position);
  }

  Value operator()(const Expression::Binary& form) const {
    const Value left = value_of(form.left);
    if (form.op == Operator::And || form.op == Operator::Or) {
      return truth(left, position) == (form.op == Operator::And) ? value_of(form.right) : left;
    }
    return operate(form.op, left, value_of(form.right), position);
  }
};

} // namespace

Value evaluate(Run& run, const Expression& expression, Environment environment) {
  return std::visit(Rules{run, environment, expression.position}, expression.form);
}

} // namespace picalc::reference
