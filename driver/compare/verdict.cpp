#include "driver/compare/verdict.hpp"

#include "driver/compare/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace picalc::compare {
namespace {

constexpr std::size_t quoted_answer_length = 72;

struct Witness {
  const Cell* cell;
  const Answer* answer;
};

/// For each size, the first cell to give each distinct answer.
std::map<std::optional<std::int64_t>, std::vector<Witness>> witnesses_by_size(const Comparison& comparison) {
  std::map<std::optional<std::int64_t>, std::vector<Witness>> sizes;
  for (const Row& row : comparison.rows) {
    for (const Answer& answer : row.answers) {
      std::vector<Witness>& known = sizes[row.cell.size];
      if (std::ranges::count(known, answer.digest, [](const Witness& each) { return each.answer->digest; }) == 0) {
        known.push_back({&row.cell, &answer});
      }
    }
  }
  return sizes;
}

std::string quote_answer(const Answer& answer) {
  return answer.start.empty() ? "(no output)" : abridged(answer.start, quoted_answer_length);
}

std::string disagreement(const Plan& plan, const std::vector<Witness>& witnesses) {
  std::string message = "the answers disagree";
  if (plan.program.language == Dialect::Process) {
    message += "; a process may depend on the schedule, and then its times are not of the same work";
  }
  for (const Witness& witness : witnesses) {
    message += fmt::format("\n  {}: {}", describe(plan, *witness.cell), quote_answer(*witness.answer));
  }
  return message;
}

std::string reason_for(const Plan& plan, const Row& row) {
  // The runtime's words for a limit add nothing to the label.
  const bool at_limit = (row.ending == Ending::Timeout || row.ending == Ending::Heap) && row.statistics;
  if (at_limit) {
    const char* option = row.ending == Ending::Timeout ? "--timeout" : "--max-heap";
    return fmt::format("{}; {} sets the limit", ending_label(plan, row.ending), option);
  }
  return printable(row.message);
}

/// Why some rows have no answer. Encodings often share one, such as a missing argument.
struct Reason {
  std::string text;
  Ending ending;
  std::vector<std::string_view> encodings{};
};

std::vector<Reason> distinct_reasons(const Comparison& comparison) {
  std::vector<Reason> reasons;
  for (const Row& row : comparison.rows) {
    if (row.answered()) {
      continue;
    }
    const std::string text = reason_for(comparison.plan, row);
    const auto known = std::ranges::find(reasons, text, &Reason::text);
    Reason& reason = known != reasons.end() ? *known : reasons.emplace_back(Reason{text, row.ending});
    if (std::ranges::count(reason.encodings, encoding_label(row.cell)) == 0) {
      reason.encodings.push_back(encoding_label(row.cell));
    }
  }
  return reasons;
}

} // namespace

std::vector<std::string> find_faults(const Comparison& comparison) {
  std::vector<std::string> faults;
  for (const auto& [size, witnesses] : witnesses_by_size(comparison)) {
    if (witnesses.size() > 1) {
      faults.push_back(disagreement(comparison.plan, witnesses));
    }
  }
  for (const Row& row : comparison.rows) {
    if (row.ending == Ending::Crashed) {
      faults.push_back(fmt::format("{}: {}", describe(comparison.plan, row.cell), printable(row.message)));
    }
  }
  const auto failure = std::ranges::find(comparison.rows, Ending::Error, &Row::ending);
  if (failure != comparison.rows.end() && std::ranges::none_of(comparison.rows, &Row::answered)) {
    faults.push_back("the program failed, and no cell has an answer\n" + printable(failure->message));
  }
  return faults;
}

std::vector<std::string> remarks(const Comparison& comparison) {
  std::vector<std::string> lines;
  for (const auto& [size, witnesses] : witnesses_by_size(comparison)) {
    for (const Witness& witness : witnesses) {
      const std::string where = size ? " for " + size_label(comparison.plan, *witness.cell) : "";
      lines.push_back(fmt::format("answer{}: {}", where, quote_answer(*witness.answer)));
    }
  }
  for (const Reason& reason : distinct_reasons(comparison)) {
    lines.push_back(fmt::format("{} ({}): {}", name_of(reason.ending), fmt::join(reason.encodings, ", "), reason.text));
  }
  return lines;
}

} // namespace picalc::compare
