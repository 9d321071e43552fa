#include "scheduler/printer.hpp"

#include "scheduler/format.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/send.hpp"
#include "scheduler/stack.hpp"

#include <array>
#include <fmt/format.h>
#include <utility>

namespace picalc::scheduler {
namespace {

constexpr std::size_t agenda_next = 1;
constexpr std::size_t agenda_value = 2;
constexpr std::size_t agenda_closers = 3;
constexpr std::size_t agenda_binders = 4;
constexpr std::uint32_t lazy_id = 1;

/// Evaluated data may be endless, so the printer lets the scheduler in this often.
constexpr int steps_between_polls = 256;

Word reply_port(Worker& worker) {
  return bits(worker.make(Kind::Port, {false_value}, static_cast<std::uint32_t>(Port::Reply)));
}

void push_reply_frame(Worker& worker) { *--worker.stack = bits(worker.machine.image.stubs.reply_frame); }

} // namespace

void Printer::start(Worker& worker, Value answer) {
  if (!started_.exchange(true)) {
    go_on(worker, answer);
  }
}

[[gnu::noinline]] void Printer::go_on(Worker& worker, Value value) {
  Machine& machine = worker.machine;
  restore_stack(worker, nothing);
  for (int step = 0; step < steps_between_polls; ++step) {
    if (print(worker, value)) {
      return;
    }
    if (agenda == nothing) {
      machine.finish_with_answer(text_ + '\n');
      return;
    }
    const Object field(agenda);
    agenda = field[agenda_next];
    value = field[agenda_value];
    closers_ = small_number(field[agenda_closers]);
    binders_ = small_number(field[agenda_binders]);
    nested_ = true;
    text_ += ' ';
    if (field.header().id() == lazy_id && tag(value) == variable_tag && Object(value).header().is(Kind::Evaluated)) {
      value = Object(value)[1];
    } else if (ask_if_lazy(worker, value, field.header().id() == lazy_id)) {
      return;
    }
  }
  flush(worker);
  worker.jump(machine.image.stubs.reply_task, {value});
  worker.busy = true;
}

bool Printer::print(Worker& worker, Value value) {
  const Machine& machine = worker.machine;
  if (is(value, Kind::Neutral)) {
    print_neutral(worker, value);
  } else if (is_data(value)) {
    open();
    append_head(text_, machine.image, value, nested_);
    const Header header = Object(value).header();
    for (std::size_t field = header.size(); field > 0; --field) {
      push_field(worker, Object(value)[field], header.is(Kind::LazyData));
    }
  } else if ((machine.has(Image::ReadsBackByVariable) || machine.has(Image::ReadsBackByValue)) &&
             is_function(machine.image, value)) {
    read_back(worker, value);
    return true;
  } else {
    append_head(text_, machine.image, value, nested_);
  }
  text_.append(static_cast<std::size_t>(std::exchange(closers_, 0)), ')');
  return false;
}

bool Printer::ask_if_lazy(Worker& worker, Value field, bool lazy) {
  const Machine& machine = worker.machine;
  if (!lazy || (machine.has(Image::PrintsByStack) && tag(field) != variable_tag)) {
    return false;
  }
  flush(worker);
  if (machine.has(Image::PrintsByStack)) {
    push_reply_frame(worker);
    worker.jump(machine.image.stubs.demand, {field});
    worker.busy = true;
  } else {
    worker.site = 0;
    send(worker, field, std::array{reply_port(worker)}, Turn::Over);
  }
  return true;
}

// A Neutral is a parameter, which holds its number, or a Neutral and the argument that it was called with.
void Printer::print_neutral(Worker& worker, Value neutral) {
  const auto is_call = [](Value value) { return Object(value).header().size() == 2; };
  if (is_call(neutral)) {
    open();
  }
  for (; is_call(neutral); neutral = Object(neutral)[1]) {
    push_field(worker, Object(neutral)[2], worker.machine.has(Image::ReadsBackByVariable));
  }
  text_ += fmt::format("x{}", small_number(Object(neutral)[1]));
}

void Printer::read_back(Worker& worker, Value function) {
  Machine& machine = worker.machine;
  machine.stop_counting();
  open();
  text_ += fmt::format("\\x{}. ", binders_);
  nested_ = false;
  Value parameter = worker.make(Kind::Neutral, {small_integer(binders_++)});
  flush(worker);
  worker.site = 0;
  if (machine.has(Image::PrintsByStack)) {
    push_reply_frame(worker);
    send(worker, function, std::array{bits(parameter)}, Turn::Over);
    return;
  }
  if (machine.has(Image::ReadsBackByVariable)) {
    parameter = worker.make(Kind::Constant, {parameter});
  }
  send(worker, function, std::array{bits(parameter), reply_port(worker)}, Turn::Over);
}

void Printer::open() {
  if (nested_) {
    text_ += '(';
    ++closers_;
  }
}

// The last field is pushed first, and takes over the brackets.
void Printer::push_field(Worker& worker, Value field, bool lazy) {
  const Value closers = small_integer(std::exchange(closers_, 0));
  agenda = worker.make(Kind::Agenda, {agenda, field, closers, small_integer(binders_)}, lazy ? lazy_id : 0);
}

void Printer::flush(Worker& worker) {
  worker.machine.write(text_);
  text_.clear();
}

} // namespace picalc::scheduler
