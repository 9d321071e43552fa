#include "native/lower/builder.hpp"

#include "picalc/match.hpp"
#include "scheduler/layout.hpp"

#include <utility>

namespace picalc::native {

using Kind = ir::Procedure::Kind;

ir::Program Builder::program(unsigned image_flags, Position position, const Code& main) && {
  program_.image_flags = image_flags;
  procedure({Kind::Main, fresh(position), {}, position}, main);
  return std::move(program_);
}

Name Builder::fresh(Position position) { return unit_.symbols.add(NameInfo{"p", position}); }

const Expression* Builder::reference(Name name, Position position) {
  return unit_.arena.make(Expression{Expression::Reference{name}, position});
}

ir::Block* Builder::block(const ir::Procedure* owner, const Code& code) {
  ir::Block* outer = std::exchange(current_, &program_.blocks.emplace_back(ir::Block{owner, {}, {}}));
  code();
  return std::exchange(current_, outer);
}

const ir::Procedure* Builder::procedure(ir::Procedure header, const Code& body) {
  header.index = program_.procedures.size();
  header.parent = current_ == nullptr ? nullptr : current_->procedure;
  ir::Procedure& made = program_.procedures.emplace_back(std::move(header));
  made.body = block(&made, body);
  return &made;
}

ir::Allocation Builder::define(Kind kind, Name name, std::vector<Name> parameters, bool returns, const Code& body) {
  const NameInfo& info = unit_.symbols[name];
  ir::Procedure header{kind, name, std::move(parameters), info.position, info.written ? info.text : ""};
  header.is_curried = kind == Kind::Server && returns && header.parameters.size() == 1;
  return {name, procedure(std::move(header), body)};
}

/// Every expression of the program comes by here.
void Builder::note(const Expression& expression) {
  if (const auto* data = std::get_if<Expression::Construct>(&expression.form)) {
    program_.has_lazy_boxes |= data->constructor == box_constructor && data->lazy;
  } else if (const auto* form = std::get_if<Expression::Perform>(&expression.form)) {
    const bool takes_text = form->primitive == Primitive::Exit || form->primitive == Primitive::ArgumentText;
    program_.image_flags |= takes_text ? scheduler::Image::TakesText : 0;
  }
}

const Expression* Builder::substitute(const Expression* expression) {
  note(*expression);
  const auto rebuilt = [&](auto form) { return unit_.arena.make(Expression{std::move(form), expression->position}); };
  return match(
      expression->form,
      [&](const Expression::Reference& form) {
        const auto found = atoms_.find(form.name);
        return found == atoms_.end() ? expression : found->second;
      },
      [&](const Expression::Construct& form) -> const Expression* {
        return rebuilt(Expression::Construct{form.constructor, substitute(form.fields), form.lazy});
      },
      [&](const Expression::Binary& form) -> const Expression* {
        return rebuilt(Expression::Binary{form.op, substitute(form.left), substitute(form.right)});
      },
      [&](const Expression::Perform& form) -> const Expression* {
        return rebuilt(Expression::Perform{form.primitive, substitute(form.operands)});
      },
      [&](const Expression::Argument& form) -> const Expression* {
        return rebuilt(Expression::Argument{substitute(form.index)});
      },
      [&](const auto& /*form*/) { return expression; });
}

ir::Expressions Builder::substitute(ir::Expressions expressions) {
  for (const Expression*& expression : expressions) {
    expression = substitute(expression);
  }
  return expressions;
}

std::optional<ir::Allocation> Builder::constant(Name variable, const Expression* value) {
  constants_.insert(variable);
  if (!ir::is_atom(*value)) {
    return ir::Allocation{variable, value};
  }
  atoms_.emplace(variable, substitute(value));
  return std::nullopt;
}

void Builder::let(Name name, const Expression* value) {
  if (ir::is_atom(*value)) {
    atoms_.emplace(name, substitute(value));
  } else if (ir::is_flat_data(*value)) {
    allocate({{name, value}});
  } else {
    current_->statements.emplace_back(ir::Let{name, substitute(value)});
  }
}

void Builder::allocate(std::vector<ir::Allocation> group) {
  for (ir::Allocation& allocation : group) {
    if (auto* data = std::get_if<const Expression*>(&allocation.object)) {
      *data = substitute(*data);
    }
  }
  if (!group.empty()) {
    current_->statements.emplace_back(ir::Allocate{std::move(group)});
  }
}

void Builder::push(Name name, std::vector<Name> parameters, const Code& body) {
  const ir::Procedure* frame =
      procedure({Kind::Frame, name, std::move(parameters), unit_.symbols[name].position}, body);
  current_->statements.emplace_back(ir::Push{frame});
}

void Builder::push_answer(Position position) {
  const Name answer = fresh(position);
  push(fresh(position), {answer},
       [&] { exit(ir::Exit::Kind::Send, {reference(ret_name, position), reference(answer, position)}, position); });
}

void Builder::push_fork(Name left_result, Name right_result, const Code& right, const Code& join) {
  const Position position = unit_.symbols[right_result].position;
  const ir::Procedure* frame = procedure({Kind::Fork, fresh(position), {left_result}, position}, [&] {
    push(fresh(position), {right_result}, join);
    right();
  });
  current_->statements.emplace_back(ir::Push{frame});
}

void Builder::push_try(Name result, const Code& rest) {
  const Position position = unit_.symbols[result].position;
  const ir::Procedure* frame = procedure({Kind::Try, fresh(position), {result}, position}, rest);
  current_->statements.emplace_back(ir::Push{frame});
}

void Builder::effect(ir::Effect::Kind kind, const ir::Expressions& operands, Position position) {
  current_->statements.emplace_back(ir::Effect{kind, substitute(operands), position});
}

void Builder::spark(Name variable, Position position) {
  if (!constants_.contains(variable)) {
    effect(ir::Effect::Kind::Spark, {reference(variable, position)}, position);
  }
}

void Builder::exit(ir::Exit::Kind kind, const ir::Expressions& operands, Position position) {
  current_->exit = {kind, substitute(operands), position};
}

void Builder::force(Name variable, Position position) {
  exit(constants_.contains(variable) ? ir::Exit::Kind::Return : ir::Exit::Kind::Force, {reference(variable, position)},
       position);
}

void Builder::fail(std::string message, Position position) {
  current_->exit = {ir::Exit::Kind::Fail, {}, position, {}, std::move(message)};
}

void Builder::branch(const Expression* condition, const Code& if_true, const Code& if_false, Position position) {
  exit(ir::Exit::Kind::If, {condition}, position);
  add_arm(ConstructorPattern{true_constructor, {}}, if_true);
  add_arm(ConstructorPattern{false_constructor, {}}, if_false);
}

void Builder::add_arm(Pattern pattern, const Code& code) {
  const ir::Block* body = block(current_->procedure, code);
  current_->exit.arms.push_back({std::move(pattern), body});
}

} // namespace picalc::native
