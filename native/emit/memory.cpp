// The primitives that read strings, and read and write arrays. See Note [Arrays] in scheduler/layout.hpp.

#include "native/emit/primitives.hpp"

namespace picalc::native {
namespace {

// The bits of a header that show that an object may be read, and that it may be written.
constexpr scheduler::Word to_read = 0xff;
constexpr scheduler::Word to_write = to_read | (~scheduler::Word{0} << 32);

} // namespace

Operand PrimitiveEmitter::in_memory() {
  using scheduler::Kind;
  switch (form_.primitive) {
  case Primitive::TextLength:
    return Operand::of_number(as_.load(object(Kind::Text, to_read).word(1)));
  case Primitive::TextByte: {
    const Address text = object(Kind::Text, to_read);
    Value position = index_below(as_.load(text.word(1)));
    return Operand::of_number(as_.load8({as_.compute(Arithmetic::Add, as_.load(text.word(2)), position)}));
  }
  case Primitive::CellCount:
    return Operand::of_number(length_of(object(Kind::Cells, to_read)));
  case Primitive::WordCount:
    return Operand::of_number(length_of(object(Kind::Words, to_read)));
  case Primitive::ReadCell: // Pairs with the store of picalc_prim_write_cell on another worker.
    return Operand::of_contents(as_.load(element(Kind::Cells, to_read), Order::Acquire));
  case Primitive::IndexCell:
    return Operand::of_contents(as_.load(element(Kind::Cells, to_read)));
  case Primitive::ReadWord:
  case Primitive::IndexWord:
    return Operand::of_number(as_.load(element(Kind::Words, to_read)));
  case Primitive::WriteCell:
    return write_cell();
  case Primitive::WriteWord: {
    const Address slot = element(Kind::Words, to_write);
    as_.store(slot, number(2));
    return Operand::of_number(as_.constant(0));
  }
  case Primitive::SameArray: {
    const Values arrays = words();
    return Operand::of_truth(as_.compare(Comparison::Equal, arrays[0], arrays[1]));
  }
  default: // A barrier holds back only the passes before this one.
    return Operand::of_number(as_.constant(0));
  }
}

bool PrimitiveEmitter::may_be_elsewhere() const {
  return expressions_.module_.has(scheduler::Image::Distributed) && row_.operands.find_first_of("cw") == 0;
}

/// The runtime asks the owner of an array that is on another node.
Operand PrimitiveEmitter::on_any_node() {
  Value array = word(0);
  Label is_here = as_.label();
  Label elsewhere = expressions_.retreat != nullptr ? expressions_.retreat : as_.label();
  as_.leave_unless(has_tag(as_, array, scheduler::object_tag), is_here);
  Value kind = as_.compute(Arithmetic::And, as_.load(untagged(array, scheduler::object_tag)), to_read);
  as_.leave_if(as_.compare(Comparison::Equal, kind, scheduler::descriptor(scheduler::Kind::Remote, 0) & to_read),
               elsewhere);
  as_.jump(is_here);
  Join join;
  const auto take_path = [&](Label start, auto emit) {
    const Operands::Scope scope(operands_);
    const std::vector<Operand> known = given_;
    as_.go_on_at(start);
    const Operand result = emit();
    operands_.arrive(join, {result.contents != nullptr ? Operand{result.contents} : result});
    given_ = known;
  };
  take_path(is_here, [&] { return in_memory(); });
  if (expressions_.retreat == nullptr) {
    take_path(elsewhere, [&] { return by_runtime(words()); });
  }
  const Operand result = operands_.merge(join)->front();
  return row_.result == 'b' ? Operand::of_contents(result.word) : result;
}

Address PrimitiveEmitter::object(scheduler::Kind kind, scheduler::Word mask) {
  Value value = word(0);
  const Address address = untagged(value, scheduler::object_tag);
  if (mask == to_read && expressions_.module_.is_typed()) {
    return address;
  }
  Label fails = as_.label();
  as_.leave_unless(has_tag(as_, value, scheduler::object_tag), fails);
  Value header = as_.compute(Arithmetic::And, as_.load(address), mask);
  as_.leave_unless(as_.compare(Comparison::Equal, header, scheduler::descriptor(kind, 0) & mask), fails);
  Label passed = as_.here();
  as_.go_on_at(fails);
  expressions_.fail(fault_, {value});
  as_.go_on_at(passed);
  return address;
}

Value PrimitiveEmitter::index_below(Value length) {
  Value position = number(1);
  require(as_.compare(Comparison::Below, position, length), given_[1]);
  return position;
}

Value PrimitiveEmitter::length_of(Address array) {
  return as_.compute(Arithmetic::Unsigned, as_.load(array.word(scheduler::array_length)), 1);
}

Address PrimitiveEmitter::element(scheduler::Kind kind, scheduler::Word mask) {
  const Address array = object(kind, mask);
  Value offset = as_.compute(Arithmetic::Multiply, index_below(length_of(array)), sizeof(scheduler::Word));
  return Address{as_.compute(Arithmetic::Add, array.base, offset), array.bytes}.word(scheduler::array_elements);
}

Operand PrimitiveEmitter::write_cell() {
  const Address slot = element(scheduler::Kind::Cells, to_write);
  Value array = word(0);
  Value field = contents(2);
  // The index is in range, so it is small.
  Value position = as_.compute(Arithmetic::Or, as_.compute(Arithmetic::ShiftLeft, number(1), 1), 1);
  Label shared = as_.label();
  as_.leave_unless(expressions_.code_.is_private(array), shared, Odds::Even);
  as_.store(slot, field);
  const Operand done = Operand::of_number(as_.constant(0));
  or_else_by_runtime(done, shared, {array, position, field});
  return done;
}

} // namespace picalc::native
