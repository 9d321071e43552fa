#include "driver/compare/row.hpp"

#include <algorithm>

namespace picalc::compare {
namespace {

std::vector<Answer> first_and_different_answer(const std::vector<Trial>& trials) {
  std::vector<Answer> answers;
  for (const Trial& trial : trials) {
    const bool wanted = answers.empty() || (answers.size() == 1 && trial.answer.digest != answers.front().digest);
    if (trial.ending == Ending::Answer && wanted) {
      answers.push_back(trial.answer);
    }
  }
  return answers;
}

bool is_one_thread_of(const Cell& base, const Cell& cell) {
  return base.mode == Mode::Parallel && cell.mode == Mode::Parallel && base.encoding == cell.encoding &&
         base.threads == 1;
}

} // namespace

double Row::median() const {
  std::vector<double> sorted = seconds;
  std::ranges::sort(sorted);
  return (sorted[(sorted.size() - 1) / 2] + sorted[sorted.size() / 2]) / 2;
}

double Row::fastest() const { return std::ranges::min(seconds); }

double Row::slowest() const { return std::ranges::max(seconds); }

const scheduler::Communications* Row::communications() const {
  return statistics && statistics->communications ? &*statistics->communications : nullptr;
}

double Row::per_second(std::uint64_t count) const {
  return static_cast<double>(count) / (answered() ? median() : statistics->run_seconds);
}

Row summarise(const Cell& cell, const std::vector<Trial>& trials) {
  Row row;
  row.cell = cell;
  row.ending = trials.back().ending;
  row.message = trials.back().message;
  row.answers = first_and_different_answer(trials);
  row.statistics = trials.back().statistics;
  if (row.answered()) {
    std::vector<scheduler::Statistics> timed;
    for (auto trial = trials.begin() + 1; trial != trials.end(); ++trial) {
      timed.push_back(*trial->statistics);
      row.seconds.push_back(timed.back().run_seconds);
    }
    std::ranges::sort(timed, {}, &scheduler::Statistics::run_seconds);
    row.statistics = timed[(timed.size() - 1) / 2];
  }
  return row;
}

void relate(std::vector<Row>& rows) {
  for (Row& row : rows) {
    for (const Row& other : rows) {
      if (other.cell.size != row.cell.size || !row.answered() || !other.answered()) {
        continue;
      }
      row.ratio = std::max(row.ratio.value_or(1), row.median() / other.median());
      if (is_one_thread_of(other.cell, row.cell)) {
        row.speedup = other.median() / row.median();
      }
    }
  }
}

} // namespace picalc::compare
