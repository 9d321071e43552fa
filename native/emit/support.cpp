#include "native/emit/support.hpp"

#include <array>

namespace picalc::native {
namespace {

using scheduler::CodeInfo;
using scheduler::CodeKind;
using scheduler::Request;

struct Declaration {
  const char* name;
  Convention convention;
  std::size_t parameters = code_parameters;
};

/// In the order of Routine. The names that start with `picalc_` are the runtime's.
constexpr std::array<Declaration, 24> declarations{{
    {"runtime.demand", Convention::Code},     {"runtime.underflow", Convention::Code},
    {"runtime.spark_done", Convention::Code}, {"runtime.answer_task", Convention::Code},
    {"runtime.reply_task", Convention::Code}, {"runtime.reply_frame", Convention::Code},
    {"runtime.job_frame", Convention::Code},  {"runtime.update_frame", Convention::Code},
    {"runtime.poll", Convention::Code},       {"runtime.blocked", Convention::Code},
    {"runtime.send", Convention::Code},       {"runtime.fail", Convention::Cold, 5},
    {"runtime.unbox", Convention::Cold, 5},   {"runtime.claim", Convention::Cold, 3},
    {"runtime.update", Convention::Cold, 4},  {"runtime.equal", Convention::Cold, 4},
    {"runtime.same", Convention::Cold, 4},    {"runtime.enter", Convention::C, 1},
    {"picalc_spark", Convention::C, 2},       {"picalc_spawn", Convention::C, 2},
    {"picalc_post", Convention::C, 1},        {"picalc_listen", Convention::C, 1},
    {"picalc_place", Convention::C, 1},       {"picalc_argument", Convention::C, 2},
}};

} // namespace

Value has_tag(Assembler& as, Value word, scheduler::Word tag) {
  return as.compare(Comparison::Equal, as.compute(Arithmetic::And, word, scheduler::tag_mask), tag);
}

// The low byte is enough, and unlike the whole header it fits in an instruction.
Value is_evaluated(Assembler& as, Value header) {
  return as.compare(Comparison::Equal, as.compute(Arithmetic::And, header, 0xff), evaluated_header & 0xff);
}

Address info_field(Value code, std::size_t offset) {
  return {code, static_cast<std::int64_t>(offset) - std::int64_t{sizeof(CodeInfo)}};
}

Value has_arity(Assembler& as, Value code, Input arity) {
  return as.compare(Comparison::Equal, as.load32(info_field(code, offsetof(CodeInfo, arity))), arity);
}

Value Support::operator[](Routine routine) {
  const auto [entry, is_new] = routines_.try_emplace(routine);
  if (is_new) {
    const Declaration& declaration = declarations.at(static_cast<std::size_t>(routine));
    entry->second = as_.function(declaration.name, declaration.convention, declaration.parameters);
    undefined_.push_back(routine);
  }
  return entry->second;
}

Value Support::call(const Activation& code, Routine routine, std::initializer_list<Input> arguments) {
  Values all{code.registers, as_.value_of(code.heap)};
  for (const Input& argument : arguments) {
    all.push_back(as_.constant(argument));
  }
  return as_.call((*this)[routine], std::move(all));
}

Value Support::call(Activation& code, Primitive primitive, std::uint32_t site, Values operands) {
  operands.insert(operands.begin(), {code.registers, as_.value_of(code.heap), as_.constant(site)});
  const auto [entry, is_new] = primitives_.try_emplace(primitive);
  if (is_new) {
    entry->second = as_.function("runtime." + spelling(primitive), Convention::Cold, operands.size());
  }
  Value result = as_.call(entry->second, std::move(operands));
  code.reload_heap();
  return result;
}

void Support::define_stop(const Activation& code, Label stop, Value resume, std::size_t arity) {
  Label passed = as_.here();
  as_.go_on_at(stop);
  as_.store(code.at(Register::Code), as_.address_of(resume));
  code.jump((*this)[Routine::Poll], code.stack, code.arguments(arity));
  as_.go_on_at(passed);
}

void Support::finish() {
  for (const auto& [primitive, function] : primitives_) {
    define_primitive(primitive, function);
  }
  while (!undefined_.empty()) {
    const Routine routine = undefined_.back();
    undefined_.pop_back();
    define(routine, routines_.at(routine));
  }
}

void Support::define(Routine routine, Value function) {
  constexpr std::size_t all = scheduler::argument_registers;
  switch (routine) {
  case Routine::Demand:
    return define_demand(function);
  case Routine::Underflow:
    return define_request(function, unary(1), Request::Underflow, all);
  case Routine::SparkDone:
    return define_request(function, unary(1), Request::Stop, 0);
  case Routine::AnswerTask:
    return define_request(function, unary(), Request::Answer, 1);
  case Routine::ReplyTask:
  case Routine::ReplyFrame:
    return define_request(function, unary(), Request::Reply, 1);
  case Routine::JobFrame:
    return define_request(function, unary(1), Request::EndJob, 1);
  case Routine::UpdateFrame:
    return define_update_frame(function);
  case Routine::Poll:
    return define_request(function, unary(), Request::Poll, all);
  case Routine::Blocked:
    return define_request(function, unary(), Request::Demand, 1);
  case Routine::Send:
    return define_send(function);
  case Routine::Fail:
  case Routine::Unbox:
    return define_failure(function, routine == Routine::Unbox);
  case Routine::Claim:
    return define_claim(function);
  case Routine::Update:
    return define_wrapper(function, "picalc_update", true);
  case Routine::Equal:
    return define_wrapper(function, "picalc_equal", false);
  case Routine::Same:
    return define_wrapper(function, "picalc_same", false);
  case Routine::Enter:
    return define_enter(function);
  default:
    return;
  }
}

void Support::define_request(Value function, CodeInfo info, Request request, std::size_t saved) {
  const Activation code(as_, function);
  as_.set_info(function, info);
  code.store_arguments(code.arguments(saved));
  code.request(request, code.stack);
}

// The fast paths are a closure, and a channel that no other worker can be using and on which one receiver waits without
// a stack. The message then stays in its registers.
void Support::define_send(Value function) {
  using scheduler::channel_first, scheduler::channel_last, scheduler::closure_tag, scheduler::descriptor,
      scheduler::node_next, scheduler::nothing, scheduler::object_tag, scheduler::receiver_stack;
  const Activation code(as_, function);
  as_.set_info(function, unary());
  Values message = code.arguments();
  Value name = message[0];
  Label slow = as_.label();
  const auto require = [&](Value left, Input right) {
    as_.leave_unless(as_.compare(Comparison::Equal, left, right), slow);
  };
  const auto code_of = [&](Value closure) {
    Value target = as_.load(untagged(closure, closure_tag));
    Value arity = as_.compute(Arithmetic::Add, as_.load32(code.at(Register::Count)), 1);
    as_.leave_unless(has_arity(as_, target, arity), slow);
    return target;
  };

  Label not_closure = as_.label();
  as_.leave_unless(has_tag(as_, name, closure_tag), not_closure, Odds::Unlikely);
  code.jump(code_of(name), code.stack, message);

  as_.go_on_at(not_closure);
  const Address channel = untagged(name, object_tag);
  as_.leave_unless(has_tag(as_, name, object_tag), slow);
  require(as_.compute(Arithmetic::And, as_.load(channel), 0xff), descriptor(scheduler::Kind::Channel, 0) & 0xff);
  Value alone = as_.compare(Comparison::NotEqual, as_.load32(code.at(Register::IsAlone)), 0);
  as_.leave_unless(as_.compute(Arithmetic::Or, alone, code.is_private(name)), slow);
  Value receiver = message[0] = as_.load(channel.word(channel_first));
  as_.leave_unless(has_tag(as_, receiver, closure_tag), slow);
  require(as_.load(untagged(receiver, closure_tag).word(node_next)), nothing);
  require(as_.load(untagged(receiver, closure_tag).word(receiver_stack)), nothing);
  Value target = code_of(receiver);
  Value kind = as_.compute(Arithmetic::And, as_.load32(info_field(target, offsetof(CodeInfo, kind))), UINT16_MAX);
  Value stays = as_.compare(Comparison::Equal, kind, CodeKind::ReplicatedReceiver);
  for (const std::size_t end : {channel_first, channel_last}) {
    as_.store(channel.word(static_cast<std::int64_t>(end)), as_.select(stays, receiver, nothing));
  }
  code.jump(target, code.stack, message);

  as_.go_on_at(slow);
  code.store_arguments(code.arguments());
  code.request(Request::Send, code.stack);
}

void Support::define_failure(Value function, bool unless_boxed) {
  const Values parameters = as_.begin(function);
  Value registers = parameters[0];
  Value culprit = parameters[4];
  if (unless_boxed) {
    const Address object = untagged(culprit, scheduler::object_tag);
    Label is_object = as_.label();
    Label fails = as_.label();
    as_.branch(has_tag(as_, culprit, scheduler::object_tag), is_object, fails);
    as_.go_on_at(is_object);
    as_.leave_if(as_.compare(Comparison::NotEqual, as_.load(object), integer_header), fails);
    as_.finish(as_.value_of(object.word(1)));
    as_.go_on_at(fails);
  }
  as_.store(field(registers, Register::Heap), parameters[1]);
  as_.store32(field(registers, Register::Request), Request::Fail);
  as_.store32(field(registers, Register::Count), parameters[2]);
  as_.store32(field(registers, Register::Site), parameters[3]);
  as_.store({as_.load(field(registers, Register::Arguments))}, culprit);
  as_.finish(as_.constant(0));
}

// None of these primitives allocates, but those with Registers look at the heap pointer.
void Support::define_wrapper(Value function, const char* primitive, bool takes_registers) {
  const Values parameters = as_.begin(function);
  Values arguments(parameters.begin() + 2, parameters.end());
  if (takes_registers) {
    as_.store(field(parameters[0], Register::Heap), parameters[1]);
    arguments.insert(arguments.begin(), parameters[0]);
  }
  Value target = as_.function(primitive, Convention::C, arguments.size());
  as_.finish(as_.call(target, std::move(arguments)));
}

// The function does not say which operand it could not use, so there is no culprit.
void Support::define_primitive(Primitive primitive, Value function) {
  const Values parameters = as_.begin(function);
  Value registers = parameters[0];
  as_.store(field(registers, Register::Heap), parameters[1]);
  Values arguments(parameters.begin() + 2, parameters.end());
  arguments.front() = registers;
  Value target = as_.function("picalc_prim_" + std::string(info(primitive).name), Convention::C, arguments.size());
  Value result = as_.call(target, std::move(arguments));
  Label fails = as_.label();
  as_.leave_if(as_.compare(Comparison::Equal, result, scheduler::bad_operand), fails);
  as_.finish(result);
  as_.go_on_at(fails);
  as_.call((*this)[Routine::Fail], {registers, as_.load(field(registers, Register::Heap)),
                                    scheduler::Problem::BadOperand, parameters[2], scheduler::nothing});
  as_.finish(result);
}

void Support::define_enter(Value function) {
  Value registers = as_.begin(function)[0];
  Values state{registers, as_.load(field(registers, Register::Stack)), as_.load(field(registers, Register::Heap))};
  const Address arguments{as_.load(field(registers, Register::Arguments))};
  for (std::int64_t position = 0; std::cmp_less(position, scheduler::argument_registers); ++position) {
    state.push_back(as_.load(arguments.word(position)));
  }
  as_.call_code(as_.load(field(registers, Register::Code)), std::move(state));
  as_.finish(as_.undefined());
}

} // namespace picalc::native
