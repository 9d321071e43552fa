#include "scheduler/task.hpp"

#include "scheduler/stack.hpp"

#include <algorithm>
#include <bit>

namespace picalc::scheduler {
namespace {

constexpr std::size_t code_field = 1; ///< Tagged as an integer.
constexpr std::size_t stack_field = 2;
constexpr std::size_t first_argument = 3;
constexpr std::uint32_t speculative_id = 1;

Object allocate_task(Worker& worker, Code code, Value stack, std::size_t arity, std::uint32_t id) {
  const std::size_t words = first_argument + arity;
  const Object task = worker.allocate(descriptor(Kind::Task, words - 1, not_data | id), words);
  task.set(code_field, Value{bits(code) | 1});
  task.set(stack_field, stack);
  return task;
}

template <typename Visit> void for_each_raw_argument(const CodeInfo& code, Visit visit) {
  for (std::uint32_t raws = code.raw_arguments; raws != 0; raws &= raws - 1) {
    visit(std::countr_zero(raws));
  }
}

} // namespace

Value make_task(Worker& worker, Code code, Value stack, Value first, std::span<const Word> rest) {
  const Object task = allocate_task(worker, code, stack, 1 + rest.size(), 0);
  task.set(first_argument, first);
  for (std::size_t position = 0; position < rest.size(); ++position) {
    task.words()[first_argument + 1 + position] = rest[position];
  }
  return task.tagged();
}

Value make_job(Worker& worker, Value variable, Value ticket, Need need) {
  const Stubs& stubs = worker.machine.image.stubs;
  const Value stack =
      worker.make(Kind::Segment, {Value{bits(stubs.job_frame)}, ticket, Value{bits(stubs.spark_done)}, nothing});
  const Object task = allocate_task(worker, stubs.demand, stack, 1, need == Need::Required ? 0 : speculative_id);
  task.set(first_argument, variable);
  return task.tagged();
}

Value suspend(Worker& worker) {
  const CodeInfo& code = info(worker.code);
  for_each_raw_argument(code, [&](int position) {
    worker.arguments[position] = bits(worker.make_integer(static_cast<std::int64_t>(worker.arguments[position])));
  });
  const std::uint32_t id = worker.need == Need::Required ? 0 : speculative_id;
  const Object task = allocate_task(worker, worker.code, capture_stack(worker), code.arity, id);
  std::copy_n(worker.arguments, code.arity, task.words() + first_argument);
  worker.busy = false;
  return task.tagged();
}

void resume(Worker& worker, Value task) {
  const Object object(task);
  worker.busy = true;
  worker.blocked = false;
  if (tag(task) == closure_tag) {
    worker.need = Need::Required;
    worker.jump(object.header().code(), {task});
    restore_stack(worker, nothing);
    return;
  }
  worker.need = is_speculative(task) ? Need::Speculative : Need::Required;
  worker.code = code_of_task(task);
  const CodeInfo& code = info(worker.code);
  for (std::size_t position = 0; position < code.arity; ++position) {
    worker.arguments[position] = bits(object[first_argument + position]);
  }
  for_each_raw_argument(code, [&](int position) {
    worker.arguments[position] = static_cast<Word>(number_of(worker.argument(position)));
  });
  restore_stack(worker, object[stack_field]);
}

void make_ready(Worker& worker, Value task) {
  if (is_speculative(task)) {
    worker.queue.speculative.push_back(task);
  } else {
    worker.queue.push(task);
  }
}

bool is_speculative(Value task) { return Object(task).header().id() == speculative_id; }

Code code_of_task(Value task) { return Code{bits(Object(task)[code_field]) - 1}; }

Value stack_of(Value task) { return Object(task)[stack_field]; }

Value ticket_of(const Image& image, Value task) {
  Value ticket = nothing;
  for (Value segment = stack_of(task); segment != nothing; segment = next_segment(frames_of(segment))) {
    for_each_frame(frames_of(segment),
                   [&](Object frame) { ticket = frame.header().code() == image.stubs.job_frame ? frame[1] : ticket; });
  }
  return ticket;
}

} // namespace picalc::scheduler
