#include "driver/compare/supervisor.hpp"

#include "driver/compare/labels.hpp"
#include "driver/compare/progress.hpp"
#include "driver/compare/protocol.hpp"
#include "driver/host/console.hpp"
#include "driver/subprocess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstring>

namespace picalc::compare {
namespace {

/// A worker keeps its own time limit. It is killed only if it is silent for this much longer.
constexpr double grace_seconds = 5;
constexpr double least_compile_limit_seconds = 60;

std::atomic<bool> told_to_stop = false; ///< Set by the signal handler, which takes no argument.

Order order_for(const Plan& plan, const Cell& cell) {
  Order order{plan.program, cell.arguments, cell.threads, plan.limits};
  order.request.strategy = cell.encoding.value_or(order.request.strategy);
  order.request.mode = cell.mode;
  return order;
}

/// The life of one worker.
class CellWatch {
public:
  CellWatch(const Plan& plan, std::size_t index, Progress& progress)
      : plan_(plan), index_(index), progress_(progress) {}

  Row measure() {
    const Cell& cell = plan_.cells[index_];
    show_progress();
    // Unlike its path, the link still leads to this build after another has been installed.
    const driver::SubprocessExit exit = driver::supervise_subprocess(
        {"picalc", std::string(cell_word)}, {.executable = "/proc/self/exe",
                                             .input = encode_order(order_for(plan_, cell)),
                                             .on_output = [this](std::string_view more) { take_output(more); },
                                             .must_stop = [this] { return must_stop(); }});
    if (exit.status != 0 || exit.signal != 0 || !is_complete()) {
      trials_.push_back(explain(exit));
    }
    Row row = summarise(cell, trials_);
    row.compile_seconds = loaded_ ? loaded_->compile_seconds : 0;
    return row;
  }

private:
  using Clock = std::chrono::steady_clock;

  void take_output(std::string_view more) {
    for (const char byte : more) {
      line_ += byte;
      if (byte == '\n') {
        take_line();
        line_.clear();
      }
    }
  }

  void take_line() {
    std::optional<News> news = decode_news(line_);
    if (!news) {
      complaints_.append("\n").append(line_, 0, line_.size() - 1);
      return;
    }
    if (auto* trial = std::get_if<Trial>(&*news)) {
      keep(std::move(*trial));
    } else {
      loaded_ = std::get<Loaded>(*news);
    }
    last_news_ = Clock::now();
  }

  void keep(Trial trial) {
    // A thousand copies of a long answer would fill the memory.
    if (!trials_.empty() && trial.answer.digest == trials_.front().answer.digest) {
      std::string().swap(trial.answer.start);
    }
    trials_.push_back(std::move(trial));
  }

  bool must_stop() {
    show_progress();
    overdue_ = overdue_ || std::chrono::duration<double>(Clock::now() - last_news_).count() > patience();
    return overdue_ || told_to_stop;
  }

  [[nodiscard]] double patience() const {
    const double limit = plan_.limits.timeout_seconds;
    return loaded_ ? limit + grace_seconds : std::max(limit, least_compile_limit_seconds);
  }

  [[nodiscard]] bool is_complete() const {
    return trials_.size() > plan_.limits.fewest_runs || (!trials_.empty() && trials_.back().ending != Ending::Answer);
  }

  /// The trial that the worker did not live to report.
  [[nodiscard]] Trial explain(const driver::SubprocessExit& exit) const {
    if (overdue_) {
      const char* stage = loaded_ ? "the run" : "compilation";
      return {Ending::Timeout, fmt::format("{} was killed after {:g} s", stage, patience()), {}, {}};
    }
    if (exit.status == static_cast<int>(host::ExitCode::LimitReached)) {
      return {Ending::Heap, "the process ran out of memory" + complaints_, {}, {}};
    }
    const std::string cause = exit.signal != 0 ? fmt::format("signal {} ({})", exit.signal, strsignal(exit.signal))
                                               : fmt::format("exit code {}", exit.status);
    return {Ending::Crashed, fmt::format("the process ended with {}{}", cause, complaints_), {}, {}};
  }

  void show_progress() {
    const std::size_t run = std::min<std::size_t>(trials_.size(), plan_.limits.most_runs);
    const std::string running = run == 0 ? "warm-up" : fmt::format("run {}", run);
    progress_.show(fmt::format("[{}/{}] {}: {}", index_ + 1, plan_.cells.size(), describe(plan_, plan_.cells[index_]),
                               loaded_ ? running : "compiling"));
  }

  const Plan& plan_;
  std::size_t index_;
  Progress& progress_;
  std::string line_;
  std::string complaints_; ///< Lines that are not news, each after a newline.
  std::optional<Loaded> loaded_;
  std::vector<Trial> trials_;
  Clock::time_point last_news_ = Clock::now();
  bool overdue_ = false;
};

} // namespace

Comparison measure(Plan plan) {
  Comparison comparison{std::move(plan), {}};
  Progress progress;
  host::on_interrupt([](int) { told_to_stop = true; });
  for (std::size_t index = 0; index < comparison.plan.cells.size() && !told_to_stop; ++index) {
    Row row = CellWatch(comparison.plan, index, progress).measure();
    if (!told_to_stop) {
      comparison.rows.push_back(std::move(row));
    }
  }
  host::exit_on_interrupt();
  comparison.interrupted = told_to_stop;
  relate(comparison.rows);
  return comparison;
}

} // namespace picalc::compare
