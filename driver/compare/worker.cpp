#include "driver/compare/worker.hpp"

#include "driver/compare/answer_sink.hpp"
#include "driver/host/console.hpp"
#include "driver/object_cache.hpp"
#include "driver/pipeline.hpp"
#include "picalc/source.hpp"

#include <sys/prctl.h>
#include <unistd.h>

#include <chrono>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <sstream>

namespace picalc::compare {
namespace {

/// This also stops a worker whose supervisor died before the kernel was asked to signal that.
void tell_supervisor(const News& news) {
  if (const std::error_code error = host::write_all(STDOUT_FILENO, encode_news(news))) {
    throw std::system_error(error, "cannot report to `picalc compare`");
  }
}

Ending ending_of(scheduler::Outcome outcome) {
  switch (outcome) {
  case scheduler::Outcome::Finished:
    return Ending::Answer;
  case scheduler::Outcome::TimedOut:
    return Ending::Timeout;
  case scheduler::Outcome::HeapExhausted:
    return Ending::Heap;
  default:
    return Ending::Error;
  }
}

scheduler::RunOptions options_of(const Order& order) {
  host::RunSettings settings;
  settings.argument_texts = order.arguments;
  host::parse_arguments(settings, true);
  settings.program_name = std::filesystem::path(order.request.name).stem();
  settings.threads = order.threads;
  settings.max_heap_bytes = order.limits.max_heap_bytes;
  scheduler::RunOptions options = host::run_options(host::with_environment(settings));
  options.timeout_seconds = order.limits.timeout_seconds;
  options.catch_interrupt = false;
  return driver::options_for(order.request.mode, options);
}

} // namespace

Worker::Worker() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // Otherwise it would be named after /proc/self/exe.
  prctl(PR_SET_NAME, "picalc");
  std::ostringstream bytes;
  bytes << std::cin.rdbuf();
  order_ = decode_order(bytes.view());
}

void Worker::compile() {
  const auto start = std::chrono::steady_clock::now();
  try {
    const driver::Request& request = order_.request;
    program_ = std::make_unique<native::LoadedProgram>(order_.limits.use_cache ? driver::compile_cached(request).object
                                                                               : driver::compile(request));
    tell_supervisor(Loaded{std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count()});
  } catch (const Refusal& refusal) {
    tell_supervisor(Trial{Ending::Refused, refusal.what(), {}, {}});
  }
}

void Worker::run() const {
  if (!program_) {
    return;
  }
  const Limits& limits = order_.limits;
  const scheduler::RunOptions options = options_of(order_);
  double spent = 0;
  // Run 0 is the warm-up.
  for (unsigned run = 0; run <= (spent < limits.timeout_seconds ? limits.most_runs : limits.fewest_runs); ++run) {
    const Trial trial = run_once(options);
    tell_supervisor(trial);
    if (trial.ending != Ending::Answer) {
      return;
    }
    spent += trial.statistics->run_seconds;
  }
}

Trial Worker::run_once(scheduler::RunOptions options) const {
  AnswerSink sink;
  options.output_descriptor = sink.descriptor();
  const scheduler::RunResult result = scheduler::run(program_->image(), options);
  const Ending ending = ending_of(result.outcome);
  return {ending, result.message, ending == Ending::Answer ? sink.finish() : Answer{}, result.statistics};
}

} // namespace picalc::compare
