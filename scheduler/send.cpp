#include "scheduler/send.hpp"

#include "scheduler/failure.hpp"
#include "scheduler/format.hpp"
#include "scheduler/machine.hpp"
#include "scheduler/task.hpp"

#include <algorithm>
#include <array>

namespace picalc::scheduler {
namespace {

void start(Worker& worker, Code code, Value first, std::span<const Word> rest, Turn turn) {
  if (turn == Turn::GoesOn) {
    worker.queue.push(make_task(worker, code, nothing, first, rest));
    return;
  }
  for (std::size_t position = 0; position < rest.size(); ++position) {
    worker.arguments[1 + position] = rest[position];
  }
  worker.jump(code, {first});
  worker.busy = true;
}

void refuse(Worker& worker, Problem problem, Value culprit, Turn turn) {
  if (turn == Turn::Over) {
    raise(worker, make_failure(worker, problem, worker.site, culprit));
  } else {
    report(worker, problem, worker.site, culprit);
  }
}

void send_one(Worker& worker, Value name, Value value, Turn turn) {
  const std::array message{bits(value)};
  send(worker, name, message, turn);
}

void send_to_port(Worker& worker, Value port, std::span<const Word> message, Turn turn) {
  Machine& machine = worker.machine;
  const Value value{message[0]};
  const auto kind = static_cast<Port>(Object(port).header().id());
  if (kind != Port::Reply && machine.network != nullptr && !machine.network->is_root()) {
    machine.network->send(worker, port, message);
    return;
  }
  switch (kind) {
  case Port::Ret:
    start(worker, machine.image.stubs.answer_task, value, {}, turn);
    break;
  case Port::Print:
    machine.print_line(format_value(machine.image, value));
    send(worker, Value{message[1]}, {}, turn);
    break;
  case Port::Reply:
    if (Object(port).atomic(1).exchange(bits(true_value)) == bits(false_value)) {
      start(worker, machine.image.stubs.reply_task, value, {}, turn);
    }
    break;
  }
}

void apply_neutral(Worker& worker, Value neutral, std::span<const Word> message, Turn turn) {
  const Value result = worker.make(Kind::Neutral, {neutral, Value{message[0]}});
  if (worker.machine.has(Image::PrintsByStack)) {
    worker.return_value(result);
    worker.busy = true;
  } else {
    send_one(worker, Value{message[1]}, result, turn);
  }
}

/// How many values a name that is not a general channel takes; nothing if it is not a name at all.
std::optional<std::size_t> arity_of(const Machine& machine, Value name) {
  if (tag(name) == closure_tag) {
    return info(Object(name).header().code()).arity - 1;
  }
  if (is(name, Kind::Port)) {
    return static_cast<Port>(Object(name).header().id()) == Port::Print ? 2 : 1;
  }
  if (is(name, Kind::Neutral)) {
    return machine.has(Image::PrintsByStack) ? 1 : 2;
  }
  return is(name, Kind::Constant) ? std::optional<std::size_t>(1) : std::nullopt;
}

[[gnu::noinline]] void send_elsewhere(Worker& worker, Value name, std::span<const Word> message, Turn turn) {
  const std::optional<std::size_t> arity = arity_of(worker.machine, name);
  Network* network = worker.machine.network;
  if (is(name, Kind::Remote)) {
    worker.need = Need::Required;
    network->send(worker, name, message);
  } else if (!arity) {
    refuse(worker, Problem::NotName, name, turn);
  } else if (*arity != message.size()) {
    refuse(worker, Problem::WrongArity, small_integer(static_cast<std::int64_t>(message.size())), turn);
  } else if (tag(name) == closure_tag) {
    start(worker, Object(name).header().code(), name, message, turn);
  } else if (is(name, Kind::Port)) {
    worker.need = Need::Required;
    send_to_port(worker, name, message, turn);
  } else if (is(name, Kind::Neutral)) {
    apply_neutral(worker, name, message, turn);
  } else {
    send_one(worker, Value{message[0]}, Object(name)[1], turn);
  }
}

} // namespace

void send(Worker& worker, Value name, std::span<const Word> message, Turn turn) {
  if (is(name, Kind::Channel)) [[likely]] {
    worker.need = Need::Required;
    send_on_channel(worker, Object(name), message, turn);
  } else {
    send_elsewhere(worker, name, message, turn);
  }
}

} // namespace picalc::scheduler
