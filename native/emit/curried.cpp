#include "native/emit/curried.hpp"

#include <fmt/format.h>

namespace picalc::native {
namespace {

scheduler::CodeInfo plain_info(std::size_t values, std::size_t raws, std::size_t arity) {
  scheduler::CodeInfo info{};
  info.values = values;
  info.raws = raws;
  info.arity = arity;
  return info;
}

void append_words(Assembler& as, Address header, std::size_t count, Values& words) {
  for (std::int64_t word = 1; std::cmp_less_equal(word, count); ++word) {
    words.push_back(as.load(header.word(word)));
  }
}

} // namespace

Value CurriedCalls::apply(std::size_t count) {
  while (applies_.size() < count) {
    applies_.push_back(as_.function(fmt::format("runtime.apply.{}", applies_.size() + 1), Convention::Code));
  }
  return applies_[count - 1];
}

Values CurriedCalls::finish() {
  for (std::size_t count = 1; count < applies_.size(); ++count) {
    frames_.push_back(as_.function(fmt::format("runtime.apply_frame.{}", count), Convention::Code));
    define_frame(count);
  }
  for (std::size_t count = 1; count <= applies_.size(); ++count) {
    define_apply(count);
  }
  Values codes;
  for (const auto& [shape, function] : partials_) {
    define_partial(function, shape.first, shape.second);
    codes.push_back(function);
  }
  return codes;
}

void CurriedCalls::define_apply(std::size_t count) {
  Value function = applies_[count - 1];
  scheduler::CodeInfo info = plain_info(0, 0, count + 2);
  info.raw_arguments = 1U << (count + 1);
  Activation code(as_, function);
  as_.set_info(function, info);
  Label no_function = as_.label();
  as_.leave_unless(has_tag(as_, code.argument(0), scheduler::closure_tag), no_function);
  Label stop = as_.label();
  code.poll(stop, {.heap = true, .stack = true});
  support_.define_stop(code, stop, function, info.arity);
  Value target = as_.load(untagged(code.argument(0), scheduler::closure_tag));
  for (std::size_t arity = 1; arity <= largest_arity_; ++arity) {
    Label other = arity < largest_arity_ ? as_.label() : no_function;
    as_.leave_unless(has_arity(as_, target, 1 + arity), other, Odds::Even);
    if (arity <= count) {
      call_with_first(code, count, arity, target);
    } else {
      Value partial = as_.function(fmt::format("runtime.partial.{}.{}", count, arity - count), Convention::Code);
      return_partial(code, count, partials_[{count, arity - count}] = partial);
    }
    as_.go_on_at(other);
  }
  as_.store32(code.at(Register::Count), 1);
  as_.store32(code.at(Register::Site), code.argument(count + 1));
  code.jump(support_[Routine::Send], code.stack, code.arguments(2));
}

void CurriedCalls::call_with_first(const Activation& code, std::size_t count, std::size_t arity, Value target) {
  Address stack = code.stack;
  if (const auto surplus = static_cast<std::int64_t>(count - arity); surplus > 0) {
    stack = stack.word(-(surplus + 2));
    as_.store(stack, as_.address_of(frames_[count - arity - 1]));
    for (std::int64_t word = 1; word <= surplus; ++word) {
      as_.store(stack.word(word), code.argument(arity + static_cast<std::size_t>(word)));
    }
    as_.store(stack.word(surplus + 1), as_.compute(Arithmetic::Add, code.argument(count + 1), arity));
  }
  code.jump(target, stack, code.arguments(1 + arity));
}

void CurriedCalls::return_partial(Activation& code, std::size_t count, Value partial) {
  const Address object = code.allocate(count + 2);
  as_.store(object, as_.address_of(partial));
  for (std::size_t position = 0; position <= count; ++position) {
    as_.store(object.word(static_cast<std::int64_t>(1 + position)), code.argument(position));
  }
  code.return_to(code.stack, {as_.value_of({object.base, object.bytes + std::int64_t{scheduler::closure_tag}})});
  code.heap = object;
}

void CurriedCalls::define_frame(std::size_t count) {
  const Activation code(as_, frames_[count - 1]);
  as_.set_info(frames_[count - 1], plain_info(count, 1, 1));
  Values arguments{code.argument(0)};
  append_words(as_, code.stack, count + 1, arguments);
  code.jump(applies_[count - 1], code.stack.word(static_cast<std::int64_t>(count + 2)), arguments);
}

void CurriedCalls::define_partial(Value function, std::size_t held, std::size_t missing) {
  const Activation code(as_, function);
  as_.set_info(function, plain_info(1 + held, 0, 1 + missing));
  Values arguments;
  append_words(as_, untagged(code.argument(0), scheduler::closure_tag), 1 + held, arguments);
  for (std::size_t position = 1; position <= missing; ++position) {
    arguments.push_back(code.argument(position));
  }
  code.jump(as_.load(untagged(arguments[0], scheduler::closure_tag)), code.stack, arguments);
}

} // namespace picalc::native
