// Calls of known servers and of curried functions. See Note [Loops] in body.hpp.

#include "native/emit/body.hpp"

namespace picalc::native {
namespace {

bool is_inside(const ir::Procedure* inner, const ir::Procedure& outer) {
  while (inner != nullptr && inner != &outer && !inner->is_server()) {
    inner = inner->parent;
  }
  return inner == &outer;
}

} // namespace

void BodyEmitter::call(const ir::Procedure& server, const ir::Exit& exit) {
  std::vector<Operand> given = evaluate(std::span(exit.operands).subspan(1));
  for (std::size_t position = 0; position < given.size(); ++position) {
    if (module_.closures.is_integer(server.parameters[position]) && given[position].number == nullptr) {
      const Fault never{scheduler::Problem::NotInteger, exit.position};
      given[position].number = expressions_.number(*exit.operands[1 + position], never);
    }
  }
  if (const auto label = labels_.find(&server);
      label != labels_.end() && label->second.top == top_ && (!label->second.jumps.paths.empty() || spend(server))) {
    operands_.arrive(label->second.jumps, std::move(given));
    return;
  }
  const Values passed = as_kept(server, given);
  if (const auto loop = loops_.find(&server); loop != loops_.end() && loop->second.top == top_) {
    repeat(loop->second, loop_state(server, passed));
  } else if (is_hot_ && server.kind == ir::Procedure::Kind::Server && top_ != nullptr && top_->depth > written_ &&
             is_inside(top_->frame, server)) {
    try_base_cases(server, passed);
  }
  jump_to(server, passed);
}

/// See Note [Base cases] in body.hpp. Goes on in the path on which none applies.
void BodyEmitter::try_base_cases(const ir::Procedure& server, const Values& passed) {
  // The waiting frames need the caller's values of the same names.
  Operands parameters(module_, code_);
  BodyEmitter callee(module_, code_, parameters, top(), 0, is_hot_);
  callee.base_cases_ = base_cases_of(server, module_.closures.usage);
  if (callee.base_cases_.empty()) {
    return;
  }
  for (std::size_t position = 0; position < passed.size(); ++position) {
    parameters.bind_kept(server.parameters[position], passed[position]);
  }
  Label retreat = callee.expressions_.retreat = as_.label();
  {
    const Operands::Scope scope(operands_);
    Waiting end = callee.waiting(nullptr, 0);
    callee.emit_above(end, {server.body->statements, &server.body->exit});
    if (std::optional<std::vector<Operand>> results = parameters.merge(end.returns)) {
      give(std::move(*results));
    }
  }
  as_.go_on_at(retreat);
}

/// See Note [Curried functions] in closures/currying.hpp.
void BodyEmitter::apply(const ir::Exit& exit) {
  Values words = expressions_.words(exit.operands);
  write_frames();
  if (is_hot_) {
    Label other = as_.label();
    if (!module_.is_typed()) {
      as_.leave_unless(has_tag(as_, words[0], scheduler::closure_tag), other);
    }
    Value target = as_.load(untagged(words[0], scheduler::closure_tag));
    as_.leave_unless(has_arity(as_, target, words.size()), other);
    code_.jump(target, top(), words);
    as_.go_on_at(other);
  }
  words.push_back(as_.constant(module_.is_typed() ? 0 : module_.sites(exit.applications)));
  code_.jump(module_.curried.apply(exit.applications.size()), top(), words);
}

Values BodyEmitter::as_kept(const ir::Procedure& server, const std::vector<Operand>& given) {
  Values kept;
  for (std::size_t position = 0; position < given.size(); ++position) {
    const bool is_integer = module_.closures.is_integer(server.parameters[position]);
    kept.push_back(is_integer ? given[position].number : operands_.word(given[position]));
  }
  return kept;
}

void BodyEmitter::jump_to(const ir::Procedure& server, const Values& passed) {
  const std::vector<Name>& wanted = module_.closures[server].arguments;
  const std::size_t first = !wanted.empty() && wanted[0] == server.name ? 1 : 0;
  Values arguments;
  for (std::size_t position = 0; position < wanted.size(); ++position) {
    const bool is_passed = position >= first && position < first + passed.size();
    const bool is_read = !is_passed && module_.closures.usage[wanted[position]].is_dynamic;
    Value other = is_read ? operands_.kept(wanted[position]) : as_.constant(scheduler::nothing);
    arguments.push_back(is_passed ? passed[position - first] : other);
  }
  write_frames();
  code_.jump(module_.code({&server}), top(), std::move(arguments));
}

void BodyEmitter::emit_server(const ir::Procedure& server) {
  if (!module_.closures.usage[server.name].loops) {
    return emit(*server.body);
  }
  Values state;
  for (const Name parameter : server.parameters) {
    state.push_back(operands_.kept(parameter));
  }
  state = loop_state(server, std::move(state));
  Label entry = as_.here();
  Loop loop{top_, as_.label(), {}};
  as_.jump(loop.head);
  as_.go_on_at(loop.head);
  for (Value value : state) {
    loop.state.push_back(as_.phi(std::array{std::pair{value, entry}}));
  }
  for (std::size_t position = 0; position < server.parameters.size(); ++position) {
    const Name parameter = server.parameters[position];
    Value phi = loop.state[position];
    operands_.bind_kept(parameter, module_.closures.is_double(parameter) ? as_.integer_of_double(phi) : phi);
  }
  code_.heap = {loop.state.back()};
  loops_.emplace(&server, std::move(loop));
  emit(*server.body);
  loops_.erase(&server);
}

/// A double goes round in a register of its own kind.
Values BodyEmitter::loop_state(const ir::Procedure& server, Values kept) {
  for (std::size_t position = 0; position < kept.size(); ++position) {
    if (module_.closures.is_double(server.parameters[position])) {
      kept[position] = as_.double_of_integer(kept[position]);
    }
  }
  kept.push_back(as_.value_of(code_.heap));
  return kept;
}

/// Goes on in the path on which the poll has failed.
void BodyEmitter::repeat(const Loop& loop, const Values& state) {
  Value must_poll = code_.is_past_heap_limit(state.back());
  for (std::size_t position = 0; position < state.size(); ++position) {
    Assembler::add_edge(loop.state[position], state[position], as_.here());
  }
  as_.leave_unless(must_poll, loop.head, Odds::Unlikely);
}

} // namespace picalc::native
