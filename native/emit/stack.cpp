// Pushing frames and returning to them. See Note [Frames are pushed late] in body.hpp.

#include "native/emit/body.hpp"

#include <algorithm>

namespace picalc::native {
namespace {

/// Every exit writes the frames that are still unwritten, so there must never be many.
constexpr std::size_t most_unwritten = 3;

} // namespace

BodyEmitter::Waiting BodyEmitter::waiting(const ir::Procedure* frame, std::size_t words) {
  return {frame, top_, top_ == nullptr ? 1 : top_->depth + 1, top().word(-static_cast<std::int64_t>(words))};
}

void BodyEmitter::emit_above(Waiting& frame, const Script& rest) {
  const Operands::Scope scope(operands_);
  const std::size_t written = written_;
  top_ = &frame;
  emit(rest);
  top_ = frame.below;
  written_ = std::min(written, frame.depth - 1);
}

void BodyEmitter::push(const ir::Procedure& frame, const Script& rest) {
  if (frame.kind == ir::Procedure::Kind::Fork) {
    code_.increment(code_.at(Register::Forks));
  }
  const std::size_t written = written_;
  Waiting pushed = waiting(&frame, 1 + module_.closures[frame].words.size());
  if (pushed.depth - written_ > most_unwritten && expressions_.retreat == nullptr) {
    write_frames();
    written_ = pushed.depth - 1;
  }
  emit_above(pushed, rest);
  bind_and_emit(frame, pushed.returns);
  written_ = written;
}

// The update frame is written at once, since a failure must find it.
void BodyEmitter::emit_updating(Value thunk, const Script& script) {
  Waiting update = waiting(nullptr, 2);
  as_.store(update.address, as_.address_of(module_.support[Routine::UpdateFrame]));
  as_.store(update.address.word(1), thunk);
  pushed_words_ = 2;
  written_ = update.depth;
  expressions_.failing_stack = update.address;
  emit_above(update, script);
  if (const std::optional<std::vector<Operand>> result = operands_.merge(update.returns)) {
    Value word = operands_.word(result->front());
    if (is_hot_) {
      Label shared = module_.support.update_if_private(code_, thunk, word);
      code_.return_to(floor_, {word});
      as_.go_on_at(shared);
    }
    code_.jump(module_.support[Routine::UpdateFrame], update.address, {word});
  }
}

void BodyEmitter::define_label(const ir::Procedure& label, const Script& rest) {
  labels_.insert_or_assign(&label, OpenLabel{top_});
  {
    const Operands::Scope scope(operands_);
    emit(rest);
  }
  Join jumps = std::move(labels_.extract(&label).mapped().jumps);
  bind_and_emit(label, jumps);
}

void BodyEmitter::write_frames() {
  for (const Waiting* frame = top_; frame != nullptr && frame->depth > written_; frame = frame->below) {
    write(frame->address, *frame->frame);
  }
  pushed_words_ =
      std::max(pushed_words_, static_cast<std::size_t>(floor_.bytes - top().bytes) / sizeof(scheduler::Word));
}

/// Writes a frame or a closure.
void BodyEmitter::write(Address address, const ir::Procedure& procedure) {
  const Layout& layout = module_.closures[procedure];
  module_.needs.object = std::max(module_.needs.object, 1 + layout.words.size());
  as_.store(address, as_.address_of(module_.code({&procedure})));
  for (std::size_t position = 0; position < layout.words.size(); ++position) {
    const Address slot = address.word(static_cast<std::int64_t>(1 + position));
    if (layout.words[position]) {
      as_.store(slot, operands_.kept(*layout.words[position]));
    } else if (position < layout.values) {
      as_.store(slot, scheduler::nothing);
    }
  }
}

bool BodyEmitter::spend(const ir::Procedure& procedure) {
  std::size_t& budget = procedure.is_server() ? label_budget_ : budget_;
  const std::size_t size = size_of(*procedure.body, budget);
  const bool affordable = size <= budget && (is_hot_ || !module_.is_hot(procedure));
  budget -= affordable ? size : 0;
  return affordable;
}

/// Returns to the top frame.
void BodyEmitter::give(std::vector<Operand> operands) {
  if (top_ != nullptr && !top_->in_place) {
    top_->in_place = top_->frame == nullptr || expressions_.retreat != nullptr || spend(*top_->frame);
  }
  if (top_ != nullptr && *top_->in_place) {
    operands_.arrive(top_->returns, std::move(operands));
    return;
  }
  Values words;
  for (const Operand& operand : operands) {
    words.push_back(operands_.word(operand));
  }
  write_frames();
  top_ == nullptr ? code_.return_to(floor_, words) : code_.jump(module_.code({top_->frame}), top(), words);
}

/// Unless a `try` of this piece is waiting, the stack of any other failure has all the frames that matter.
void BodyEmitter::raise(const ir::Exit& exit) {
  const Fault fault{scheduler::Problem::Raised, exit.position};
  const Operand value = expressions_.evaluate(*exit.operands[0]);
  const Waiting* catcher = top_;
  while (catcher != nullptr && (catcher->frame == nullptr || catcher->frame->kind != ir::Procedure::Kind::Try)) {
    catcher = catcher->below;
  }
  if (catcher == nullptr || expressions_.retreat != nullptr) {
    return expressions_.fail(fault, value);
  }
  Value word = operands_.word(value);
  write_frames();
  module_.support.call(code_, Routine::Fail, {fault.problem, module_.site(fault.position), word});
  as_.store(code_.at(Register::Stack), as_.value_of(top()));
  as_.finish();
}

void BodyEmitter::force(const Operand& variable) {
  // A cheap thunk that ends by demanding a variable can be that variable.
  if (variable.is_value || (expressions_.retreat != nullptr && top_->frame == nullptr)) {
    return give({variable});
  }
  if (!is_hot_) {
    write_frames();
    may_loop_ = true;
    return code_.jump(module_.support[Routine::Demand], top(), {variable.word});
  }
  Join known;
  Label is_object = as_.label();
  Label needs_work = expressions_.retreat != nullptr ? expressions_.retreat : as_.label();
  as_.leave_if(has_tag(as_, variable.word, scheduler::variable_tag), is_object, Odds::Even);
  operands_.arrive(known, {Operand::of_value(variable.word)});
  as_.go_on_at(is_object);
  Value header = as_.load({variable.word}, module_.has(scheduler::Image::Sequential) ? Order::Plain : Order::Acquire);
  as_.leave_unless(is_evaluated(as_, header), needs_work, Odds::Even);
  operands_.arrive(known, {Operand::of_value(as_.load(Address{variable.word}.word(1)))});
  if (expressions_.retreat == nullptr) {
    const Operands::Scope scope(operands_);
    as_.go_on_at(needs_work);
    write_frames();
    module_.support.enter(code_, top(), variable.word, header);
    may_loop_ = true;
  }
  give(*operands_.merge(known));
}

} // namespace picalc::native
