// Blocks and their exits.

#include "native/emit/body.hpp"

#include "native/emit/patterns.hpp"

#include <algorithm>
#include <cstddef>

namespace picalc::native {
namespace {

using ExitKind = ir::Exit::Kind;
using scheduler::Request;

constexpr std::size_t label_budget = 200;

/// The x of a Case whose first pattern is `#Box x`, or null.
const Name* field_of_box(const ir::Exit& exit) {
  const auto* data = exit.arms.empty() ? nullptr : std::get_if<ConstructorPattern>(&exit.arms.front().pattern);
  return data != nullptr && data->constructor == box_constructor ? data->fields.data() : nullptr;
}

const ir::Procedure* sole_label(const ir::Allocate& statement) {
  const auto* procedure = std::get_if<const ir::Procedure*>(&statement.group[0].object);
  const bool is_label = procedure != nullptr && (*procedure)->kind == ir::Procedure::Kind::Label;
  return is_label && statement.group.size() == 1 ? *procedure : nullptr;
}

} // namespace

BodyEmitter::BodyEmitter(Module& module, Activation& code, Operands& operands, Address floor, std::size_t budget,
                         bool is_hot)
    : module_(module), code_(code), operands_(operands), as_(module.as), expressions_(module, code, operands),
      floor_(floor), budget_(budget), is_hot_(is_hot), label_budget_(label_budget) {
  expressions_.failing_stack = floor;
}

void BodyEmitter::emit(const Script& script) {
  for (Script rest = script; !rest.statements.empty();) {
    const ir::Statement& statement = rest.statements.front();
    rest.statements = rest.statements.subspan(1);
    if (const auto* frame = std::get_if<ir::Push>(&statement)) {
      return push(*frame->frame, rest);
    }
    if (const auto* objects = std::get_if<ir::Allocate>(&statement)) {
      allocate(*objects);
      if (const ir::Procedure* label = sole_label(*objects)) {
        return define_label(*label, rest);
      }
    } else if (const auto* let = std::get_if<ir::Let>(&statement)) {
      operands_.bind(let->name, expressions_.evaluate(*let->value));
    } else {
      perform(std::get<ir::Effect>(statement));
    }
  }
  script.exit != nullptr ? leave(*script.exit) : force({script.variable});
}

void BodyEmitter::emit(const ir::Block& block) {
  if (!base_cases_.empty() && std::ranges::count(base_cases_, &block) == 0) {
    return as_.jump(expressions_.retreat);
  }
  emit({block.statements, &block.exit});
}

void BodyEmitter::bind_and_emit(const ir::Procedure& procedure, Join& join) {
  if (const std::optional<std::vector<Operand>> arguments = operands_.merge(join)) {
    for (std::size_t position = 0; position < procedure.parameters.size(); ++position) {
      operands_.bind(procedure.parameters[position], arguments->at(position));
    }
    procedure.is_server() ? emit_server(procedure) : emit(*procedure.body);
  }
}

std::vector<Operand> BodyEmitter::evaluate(std::span<const Expression* const> expressions) {
  std::vector<Operand> all;
  for (const Expression* expression : expressions) {
    all.push_back(expressions_.evaluate(*expression));
  }
  module_.needs.arguments = std::max(module_.needs.arguments, all.size());
  return all;
}

void BodyEmitter::leave(const ir::Exit& exit) {
  switch (exit.kind) {
  case ExitKind::Stop:
    return code_.request(Request::Stop, top());
  case ExitKind::Call:
  case ExitKind::Send: {
    may_loop_ = true;
    const ir::Procedure* server = module_.closures.usage.callee(exit);
    return server != nullptr ? call(*server, exit) : send(exit);
  }
  case ExitKind::Apply:
    may_loop_ = true;
    return apply(exit);
  case ExitKind::Return:
    return give(evaluate(exit.operands));
  case ExitKind::Force:
    return force(expressions_.evaluate(*exit.operands[0]));
  case ExitKind::Receive:
    describe_message(expressions_.words(exit.operands), exit.operands.size() / 2, exit.position);
    write_frames();
    return code_.request(Request::Receive, top());
  case ExitKind::If:
    return branch(exit);
  case ExitKind::Case:
    return select(exit);
  case ExitKind::Raise:
    return raise(exit);
  case ExitKind::Fail:
    return expressions_.fail({scheduler::Problem::Error, exit.position, exit.message},
                             {as_.constant(scheduler::nothing)});
  }
}

void BodyEmitter::send(const ir::Exit& exit) {
  const Values words = expressions_.words(exit.operands);
  module_.needs.arguments = std::max(module_.needs.arguments, words.size());
  write_frames();
  if (exit.kind == ExitKind::Call && module_.is_typed()) {
    return code_.jump(as_.load(untagged(words[0], scheduler::closure_tag)), top(), words);
  }
  if (exit.kind == ExitKind::Call) {
    Label other = as_.label();
    as_.leave_unless(has_tag(as_, words[0], scheduler::closure_tag), other);
    code_.jump(as_.load(untagged(words[0], scheduler::closure_tag)), top(), words);
    as_.go_on_at(other);
  }
  as_.store32(code_.at(Register::Count), words.size() - 1);
  as_.store32(code_.at(Register::Site), module_.site(exit.position));
  code_.jump(module_.support[Routine::Send], top(), words);
}

void BodyEmitter::branch(const ir::Exit& exit) {
  Value truth = expressions_.condition(expressions_.evaluate(*exit.operands[0]), exit.position);
  const std::array labels{as_.label(), as_.label()};
  as_.branch(truth, labels[0], labels[1]);
  for (std::size_t arm = 0; arm < labels.size(); ++arm) {
    const Operands::Scope scope(operands_);
    as_.go_on_at(labels.at(arm));
    emit(*exit.arms[arm].body);
  }
}

void BodyEmitter::select(const ir::Exit& exit) {
  Operand scrutinee = expressions_.evaluate(*exit.operands[0]);
  if (const Name* field = scrutinee.contents != nullptr ? field_of_box(exit) : nullptr) {
    operands_.bind(*field, {scrutinee.contents});
    return emit(*exit.arms.front().body);
  }
  if (needs_word(exit, scrutinee)) {
    scrutinee.word = operands_.word(scrutinee);
  }
  const std::vector<Label> labels = emit_match(module_, code_, expressions_, exit, scrutinee);
  for (std::size_t arm = 0; arm < labels.size(); ++arm) {
    if (labels[arm] != nullptr && !Assembler::discard_if_unused(labels[arm])) {
      const Operands::Scope scope(operands_);
      as_.go_on_at(labels[arm]);
      bind_pattern(operands_, exit.arms[arm].pattern, scrutinee);
      emit(*exit.arms[arm].body);
    }
  }
}

} // namespace picalc::native
