#include "scheduler/machine.hpp"

#include "scheduler/stack.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

namespace picalc::scheduler {
namespace {

constexpr std::size_t default_nursery_bytes = std::size_t{4} << 20;
constexpr std::size_t largest_nursery_bytes = std::size_t{32} << 20;
constexpr std::size_t smallest_nursery_bytes = 256;

/// All nurseries together take at most a sixteenth of the heap.
std::size_t nursery_words_for(const RunOptions& options, unsigned threads) {
  const std::size_t wanted = options.nursery_bytes != 0 ? options.nursery_bytes : default_nursery_bytes;
  return std::max(std::min(wanted, options.max_heap_bytes / 16 / threads), smallest_nursery_bytes) / sizeof(Word);
}

/// What they grow by is taken from the room for live data, so they grow only in a large heap.
std::size_t most_nursery_words_for(const RunOptions& options, unsigned threads) {
  const std::size_t grown = std::min(largest_nursery_bytes, options.max_heap_bytes / 64 / threads) / sizeof(Word);
  return std::max(nursery_words_for(options, threads), options.nursery_bytes != 0 ? 0 : grown);
}

/// A stack that has just been given a Segment back must not be full. Spilling it must not overrun a small heap.
std::size_t stack_words_for(const Image& image, const RunOptions& options, std::size_t nursery_words) {
  constexpr std::size_t usual = std::size_t{32} << 10;
  return (2 * largest_segment(image)) + (options.stress ? 0 : std::min(usual, nursery_words / 2));
}

} // namespace

Machine::Machine(const Image& program, const RunOptions& run_options)
    : image(program), options(run_options), network(options.network),
      threads(has(Image::Sequential) ? 1 : std::max(options.threads, 1U)),
      nursery_words(nursery_words_for(options, threads)), most_nursery_words(most_nursery_words_for(options, threads)),
      stack_words(stack_words_for(image, options, nursery_words)),
      heap({options.max_heap_bytes, threads, most_nursery_words + image.heap_slack, largest_segment(image)}),
      worker_memory(threads * worker_words(image, stack_words) * sizeof(Word)), collector(*this), team(*this),
      handles(options, abandoned_), notifier(*this),
      output_(options.output_descriptor, abandoned_, options.captured_output, options.skipped_bytes) {
  for (std::size_t index = 0; index < threads; ++index) {
    workers.push_back(std::make_unique<Worker>(*this, Worker::Shape{index, nursery_words, stack_words}));
  }
}

void Machine::interrupt_workers() const {
  for (const auto& worker : workers) {
    worker->interrupt();
  }
}

void Machine::finish(Outcome outcome, std::string message, std::uint8_t exit_code) {
  const std::scoped_lock lock(result_mutex_);
  if (!finished_.exchange(true)) {
    result_.outcome = outcome;
    result_.message = std::move(message);
    result_.exit_code = exit_code;
    interrupt_workers();
    notifier.wake();
  }
}

void Machine::abandon(Outcome outcome, std::string message) {
  finish(outcome, std::move(message));
  abandoned_.store(true);
}

// The answer counts only once it is written, so a time limit still applies to a reader that has stalled.
void Machine::finish_with_answer(std::string_view last_text, std::uint8_t exit_code) {
  const std::scoped_lock lock(output_mutex_);
  if (!finished()) {
    note_write(output_.write(last_text));
    note_write(output_.flush());
    flush_handles();
    finish(Outcome::Finished, {}, exit_code);
  }
}

void Machine::flush_handles() {
  if (const int error = -handles.flush_all(); error != 0) {
    finish(Outcome::Failed,
           "picalc: error: cannot write to a file that was left open: " + std::generic_category().message(error));
  }
}

void Machine::write(std::string_view text) {
  const std::scoped_lock lock(output_mutex_);
  if (!finished()) {
    note_write(output_.write(text));
  }
}

void Machine::print_line(std::string line) {
  line += '\n';
  write(line);
}

void Machine::flush_output() {
  const std::scoped_lock lock(output_mutex_);
  note_write(output_.flush());
}

void Machine::note_write(int error) {
  if (error == EPIPE) {
    finish(Outcome::OutputClosed, {});
  } else if (error != 0) {
    finish(Outcome::Failed, "picalc: error: cannot write the output: " + std::generic_category().message(error));
  }
}

SiteCounters Machine::counters_at(std::uint32_t site) const {
  SiteCounters sum{};
  for (const auto& worker : workers) {
    sum.made += worker->counters[site].made;
    sum.unread += worker->counters[site].unread;
    sum.fired += worker->counters[site].fired;
  }
  return sum;
}

Communications Machine::count_communications() const {
  Communications counts;
  for (std::uint32_t site = 0; site < image.site_count; ++site) {
    const Word flags = image.sites[site].flags;
    std::uint64_t* count = &counts.other;
    count = (flags & Site::Function) != 0 ? &counts.function : count;
    count = (flags & Site::Continuation) != 0 ? &counts.continuation : count;
    count = (flags & Site::Variable) != 0 ? &counts.variable : count;
    *count += static_cast<std::uint64_t>(counters_at(site).fired);
  }
  return counts;
}

// An encoded program is a single process, so its worker is the only one that counts.
void Machine::stop_counting() {
  if (has(Image::CountsCommunications) && !result_.statistics.communications && team.engaged() == 1) {
    result_.statistics.communications = count_communications();
  }
}

RunResult Machine::conclude() {
  flush_output();
  flush_handles();
  const std::scoped_lock lock(result_mutex_);
  Statistics& statistics = result_.statistics;
  const Instant ended = std::chrono::steady_clock::now();
  statistics.run_seconds = std::chrono::duration<double>(ended - started).count();
  statistics.threads = threads;
  for (const auto& worker : workers) {
    statistics.allocated_bytes += worker->allocated_bytes();
    statistics.tasks_stolen += worker->tasks_given;
    statistics.forks_made += worker->forks;
    worker->sparks.report(statistics);
    worker->timeline.report(worker->index, ended, statistics, result_.trace);
  }
  collector.report(statistics);
  result_.had_effects = had_effects_.load();
  result_.output_bytes = output_.offered_bytes();
  if (has(Image::CountsCommunications) && !statistics.communications) {
    statistics.communications = count_communications();
  }
  return result_;
}

} // namespace picalc::scheduler
