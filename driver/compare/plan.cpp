#include "driver/compare/plan.hpp"

#include "driver/host/resources.hpp"
#include "driver/host/usage_error.hpp"

#include <algorithm>

namespace picalc::compare {
namespace {

constexpr double default_timeout_seconds = 5;
constexpr std::size_t default_max_heap_bytes = std::size_t{1} << 30;
constexpr unsigned default_fewest_runs = 2;
constexpr unsigned default_most_runs = 5;
/// Past this the counts double, so that a large machine does not multiply the cells.
constexpr unsigned last_consecutive_threads = 8;

std::vector<unsigned> thread_counts_up_to(unsigned cores) {
  std::vector<unsigned> counts;
  for (unsigned count = 1; count < cores; count += count < last_consecutive_threads ? 1 : count) {
    counts.push_back(count);
  }
  counts.push_back(cores);
  return counts;
}

std::vector<std::optional<Strategy>> encodings_for(Dialect language, const std::vector<Strategy>& chosen) {
  if (language == Dialect::Process) {
    return {std::nullopt};
  }
  if (chosen.empty()) {
    return {Strategy::Name, Strategy::Value, Strategy::Need};
  }
  return {chosen.begin(), chosen.end()};
}

std::vector<Mode> modes_for(Dialect language, const std::vector<Mode>& chosen) {
  if (language != Dialect::Process) {
    return chosen.empty() ? std::vector{Mode::Literal, Mode::Parallel, Mode::Sequential} : chosen;
  }
  if (std::ranges::count(chosen, Mode::Sequential) != 0) {
    throw host::UsageError("a process has no sequential mode, which is the CPS form of a λ-program; its modes are "
                           "literal and parallel");
  }
  return chosen.empty() ? std::vector{Mode::Literal, Mode::Parallel} : chosen;
}

/// The cells of one size, without their arguments.
std::vector<Cell> ways_to_run(Dialect language, const Selection& selection, unsigned cores) {
  const std::vector<unsigned> counts = selection.threads.empty() ? thread_counts_up_to(cores) : selection.threads;
  std::vector<Cell> cells;
  for (const std::optional<Strategy> encoding : encodings_for(language, selection.encodings)) {
    for (const Mode mode : modes_for(language, selection.modes)) {
      for (const unsigned threads : mode == Mode::Parallel ? counts : std::vector{1U}) {
        cells.push_back({encoding, mode, threads, {}, {}});
      }
    }
  }
  return cells;
}

std::vector<std::string> with_size(std::vector<std::string> arguments, unsigned place, std::int64_t size) {
  if (place > arguments.size() + 1) {
    throw host::UsageError("--sweep-arg {} needs the arguments before it; give `arg {}` after the program", place,
                           arguments.size() + 1);
  }
  arguments.resize(std::max<std::size_t>(arguments.size(), place));
  arguments[place - 1] = std::to_string(size);
  return arguments;
}

std::vector<Cell> at_every_size(const std::vector<Cell>& ways, const Selection& selection,
                                const std::vector<std::string>& arguments) {
  std::vector<std::optional<std::int64_t>> sizes(selection.sizes.begin(), selection.sizes.end());
  if (sizes.empty()) {
    sizes.emplace_back();
  }
  std::vector<Cell> cells;
  for (const std::optional<std::int64_t> size : sizes) {
    for (Cell cell : ways) {
      cell.size = size;
      cell.arguments = size ? with_size(arguments, selection.swept_argument, *size) : arguments;
      cells.push_back(std::move(cell));
    }
  }
  return cells;
}

} // namespace

Plan make_plan(const driver::Request& program, const Selection& selection, const host::RunSettings& settings,
               std::optional<double> timeout_seconds) {
  const host::Resources resources = host::available_resources();
  const std::size_t default_heap = std::min(default_max_heap_bytes, host::default_heap_bytes(resources));
  const Limits limits{.timeout_seconds = timeout_seconds.value_or(default_timeout_seconds),
                      .max_heap_bytes = settings.max_heap_bytes.value_or(default_heap),
                      .fewest_runs = selection.runs.value_or(default_fewest_runs),
                      .most_runs = selection.runs.value_or(default_most_runs)};
  const unsigned cores = settings.threads.value_or(host::default_threads(resources));
  const std::vector<Cell> ways = ways_to_run(program.language, selection, cores);
  return {program, limits, selection.swept_argument, at_every_size(ways, selection, settings.argument_texts)};
}

} // namespace picalc::compare
