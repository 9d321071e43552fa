#include "driver/compare/tables.hpp"

#include "driver/compare/labels.hpp"
#include "driver/host/quantities.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace picalc::compare {
namespace {

using RowText = std::function<std::string(const Row&)>;

class TableBuilder {
public:
  TableBuilder(std::string title, std::vector<Row> rows) : table_{std::move(title), {}}, rows_(std::move(rows)) {}

  void words(std::string heading, const RowText& entry) { add({std::move(heading), false}, entry); }
  void numbers(std::string heading, const RowText& entry) { add({std::move(heading), true}, entry); }

  [[nodiscard]] const Table& table() const { return table_; }

private:
  void add(Column column, const RowText& entry) {
    std::ranges::transform(rows_, std::back_inserter(column.entries), entry);
    if (!std::ranges::all_of(column.entries, &std::string::empty)) {
      table_.columns.push_back(std::move(column));
    }
  }

  Table table_;
  std::vector<Row> rows_;
};

void add_size_and_encoding(TableBuilder& table, const Plan& plan) {
  table.numbers(fmt::format("arg {}", plan.swept_argument),
                [](const Row& row) { return row.cell.size ? std::to_string(*row.cell.size) : ""; });
  table.words("encoding",
              [](const Row& row) { return row.cell.encoding ? std::string(encoding_label(row.cell)) : ""; });
}

std::string outcome_entry(const Row& row) { return std::string(name_of(row.ending)); }

std::string spread_entry(const Row& row) {
  return row.seconds.size() > 1 ? fmt::format("±{:.1f}%", row.spread() * 100) : "";
}

void add_time_columns(TableBuilder& table) {
  table.numbers("time", [](const Row& row) { return row.answered() ? format_seconds(row.median()) : ""; });
  table.numbers("spread", spread_entry);
  table.numbers("ratio", [](const Row& row) { return row.ratio ? format_ratio(*row.ratio) : ""; });
  table.numbers("speed-up", [](const Row& row) { return row.speedup ? format_ratio(*row.speedup) : ""; });
}

void add_memory_columns(TableBuilder& table) {
  table.numbers("allocated", [](const Row& row) {
    return row.answered() ? host::format_size(row.statistics->allocated_bytes) : "";
  });
  table.numbers("peak heap", [](const Row& row) {
    return row.answered() ? host::format_size(row.statistics->peak_heap_bytes) : "";
  });
  table.numbers("collector",
                [](const Row& row) { return row.answered() ? format_seconds(row.statistics->gc_seconds) : ""; });
}

Table time_table(const Comparison& comparison) {
  TableBuilder table("Time and memory", comparison.rows);
  add_size_and_encoding(table, comparison.plan);
  table.words("mode", [](const Row& row) { return std::string(name_of(row.cell.mode)); });
  table.numbers("threads", [](const Row& row) { return std::to_string(row.cell.threads); });
  table.words("outcome", outcome_entry);
  add_time_columns(table);
  add_memory_columns(table);
  return table.table();
}

void add_count_and_rate(TableBuilder& table, std::string heading,
                        const std::function<std::uint64_t(const scheduler::Communications&)>& count) {
  table.numbers(std::move(heading), [&count](const Row& row) {
    const std::string figure = format_count(count(*row.communications()));
    return row.answered() ? figure : "≥" + figure;
  });
  table.numbers("rate", [&count](const Row& row) { return format_rate(row.per_second(count(*row.communications()))); });
}

Table communication_table(const Comparison& comparison) {
  std::vector<Row> rows = comparison.rows;
  std::erase_if(rows, [](const Row& row) { return row.communications() == nullptr || row.ending == Ending::Error; });
  TableBuilder table("Communications in the literal mode", rows);
  add_size_and_encoding(table, comparison.plan);
  add_count_and_rate(table, "all channels", &scheduler::Communications::total);
  for (const ChannelKind& kind : channel_kinds) {
    // The channels of a process are all of one kind.
    const auto has_kind = [&kind](const Row& row) {
      return row.cell.encoding && row.communications()->*kind.count != 0;
    };
    if (std::ranges::any_of(rows, has_kind)) {
      add_count_and_rate(table, std::string(kind.name), kind.count);
    }
  }
  return table.table();
}

} // namespace

std::vector<Table> tables_of(const Comparison& comparison) {
  std::vector tables{time_table(comparison), communication_table(comparison)};
  std::erase_if(tables, [](const Table& table) { return table.columns.empty(); });
  return tables;
}

std::string method_of(const Plan& plan) {
  const Limits& limits = plan.limits;
  const std::string range = limits.fewest_runs < limits.most_runs ? fmt::format("{} to ", limits.fewest_runs) : "";
  const std::string runs =
      limits.most_runs == 1 ? "one run" : fmt::format("the median of {}{} runs", range, limits.most_runs);
  return fmt::format("Each time is {} after a warm-up, without compilation. A run may take {:g} s and {}.", runs,
                     limits.timeout_seconds, host::format_size(limits.max_heap_bytes));
}

} // namespace picalc::compare
