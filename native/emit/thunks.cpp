// The support routines that demand, claim and update thunks. See Note [Thunks] in scheduler/thunk.hpp.

#include "native/emit/support.hpp"

namespace picalc::native {
namespace {

Value is_awaited(Assembler& as, Value header) {
  return as.compare(Comparison::NotEqual, as.compute(Arithmetic::And, header, scheduler::awaited_bit), 0);
}

Value is_pointer(Assembler& as, Value word) {
  return as.compute(
      Arithmetic::And, as.compare(Comparison::Equal, as.compute(Arithmetic::And, word, 1), 0),
      as.compare(Comparison::NotEqual, as.compute(Arithmetic::And, word, scheduler::tag_mask), scheduler::nullary_tag));
}

} // namespace

Label Support::update_if_private(const Activation& code, Value thunk, Value result) {
  Label shared = as_.label();
  as_.leave_unless(code.is_private(thunk), shared);
  as_.leave_if(is_awaited(as_, as_.load({thunk})), shared);
  as_.store(Address{thunk}.word(1), result);
  as_.store({thunk}, evaluated_header);
  return shared;
}

void Support::enter(const Activation& code, Address stack, Value variable, Value header) {
  Value blocked = as_.address_of((*this)[Routine::Blocked]);
  code.jump(as_.select(has_tag(as_, header, scheduler::code_header), header, blocked), stack, {variable});
}

void Support::define_demand(Value function) {
  const Activation code(as_, function);
  as_.set_info(function, unary());
  Value variable = code.argument(0);
  Label is_object = as_.label();
  as_.leave_if(has_tag(as_, variable, scheduler::variable_tag), is_object, Odds::Even);
  code.return_to(code.stack, {variable});
  as_.go_on_at(is_object);
  Value header = as_.load({variable}, Order::Acquire);
  Label evaluated = as_.label();
  as_.leave_if(is_evaluated(as_, header), evaluated, Odds::Even);
  enter(code, code.stack, variable, header);
  as_.go_on_at(evaluated);
  code.return_to(code.stack, {as_.load(Address{variable}.word(1))});
}

void Support::define_claim(Value function) {
  const Values parameters = as_.begin(function);
  const Address thunk{parameters[2]};
  Label lost = as_.label();
  Label alone = as_.label();
  Value header = as_.load(thunk, Order::Acquire);
  Value claimed = as_.compute(Arithmetic::Or, header, scheduler::claimed_bit);
  as_.leave_unless(has_tag(as_, header, scheduler::code_header), lost);
  as_.leave_unless(as_.compare(Comparison::Equal, as_.load32(field(parameters[0], Register::IsAlone)), 0), alone,
                   Odds::Even);
  as_.leave_unless(as_.compare_and_swap(thunk, header, claimed), lost);
  as_.finish(as_.constant(1));
  as_.go_on_at(alone);
  as_.store(thunk, claimed);
  as_.finish(as_.constant(1));
  as_.go_on_at(lost);
  as_.finish(as_.constant(0));
}

// Updating a shared thunk publishes the next one of its stream, so a whole stream may go this way. The runtime's
// `settle` is left with old thunks, and those that a task waits for.
void Support::define_update_frame(Value function) {
  const Activation code(as_, function);
  as_.set_info(function, unary(1, scheduler::CodeKind::UpdateFrame));
  Value thunk = as_.load(code.stack.word(1));
  Value result = code.argument(0);
  const auto finish = [&] { code.return_to(code.stack.word(2), {result}); };
  Label shared = update_if_private(code, thunk, result);
  finish();

  as_.go_on_at(shared);
  Label slow = as_.label();
  as_.leave_unless(code.is_in_nursery(thunk), slow, Odds::Even);
  Value header = as_.load({thunk}, Order::Acquire);
  as_.leave_if(is_awaited(as_, header), slow);
  as_.store_release(Address{thunk}.word(1), result);
  const Address boundary = code.at(Register::PrivateFrom);
  as_.store(boundary, as_.select(is_pointer(as_, result), as_.value_of(code.heap), as_.load(boundary)));
  as_.leave_unless(as_.compare_and_swap({thunk}, header, evaluated_header), slow);
  finish();

  as_.go_on_at(slow);
  call(code, Routine::Update, {thunk, result});
  finish();
}

} // namespace picalc::native
