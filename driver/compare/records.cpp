#include "driver/compare/records.hpp"

#include "driver/compare/labels.hpp"
#include "driver/host/run_settings.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace picalc::compare {
namespace {

using Record = nlohmann::ordered_json;

template <typename Value> Record or_null(const std::optional<Value>& value) {
  return value ? Record(*value) : Record();
}

/// Scripts may rely on there being four outcomes.
std::string_view outcome_of(Ending ending) {
  return name_of(ending == Ending::Refused || ending == Ending::Crashed ? Ending::Error : ending);
}

/// Numbers, unless one of them is not an integer.
Record arguments_of(const Cell& cell) {
  host::RunSettings settings;
  settings.argument_texts = cell.arguments;
  host::parse_arguments(settings, true);
  return settings.arguments.size() == cell.arguments.size() ? Record(settings.arguments) : Record(cell.arguments);
}

void add_identity(Record& record, const Plan& plan, const Cell& cell) {
  record["program"] = plan.program.name;
  record["arguments"] = arguments_of(cell);
  record["size"] = or_null(cell.size);
  record["encoding"] = cell.encoding ? Record(name_of(*cell.encoding)) : Record();
  record["mode"] = name_of(cell.mode);
  record["threads"] = cell.threads;
}

void add_outcome(Record& record, const Row& row) {
  record["outcome"] = outcome_of(row.ending);
  record["refused"] = row.ending == Ending::Refused;
  record["answer"] = row.answered() ? Record(row.answers.front().start) : Record();
  record["answer_truncated"] = row.answered() && row.answers.front().cut;
  record["message"] = row.answered() ? Record() : Record(row.message);
}

void add_times(Record& record, const Row& row) {
  record["seconds"] = row.answered() ? Record(row.median()) : Record();
  record["min_seconds"] = row.answered() ? Record(row.fastest()) : Record();
  record["max_seconds"] = row.answered() ? Record(row.slowest()) : Record();
  record["spread"] = row.answered() ? Record(row.spread()) : Record();
  record["runs"] = row.seconds;
  record["ratio"] = or_null(row.ratio);
  record["speedup"] = or_null(row.speedup);
  record["compile_seconds"] = row.compile_seconds;
}

void add_statistics(Record& record, const std::optional<scheduler::Statistics>& statistics) {
  record["gc_seconds"] = statistics ? Record(statistics->gc_seconds) : Record();
  record["allocated_bytes"] = statistics ? Record(statistics->allocated_bytes) : Record();
  record["peak_heap_bytes"] = statistics ? Record(statistics->peak_heap_bytes) : Record();
  record["tasks_stolen"] = statistics ? Record(statistics->tasks_stolen) : Record();
}

void add_communications(Record& record, const Row& row) {
  const scheduler::Communications* counts = row.communications();
  const auto add = [&](const std::string& key, std::uint64_t count) {
    record[key] = counts != nullptr ? Record(count) : Record();
    record[key + "_per_second"] = counts != nullptr ? Record(row.per_second(count)) : Record();
  };
  add("communications", counts != nullptr ? counts->total() : 0);
  for (const ChannelKind& kind : channel_kinds) {
    add(fmt::format("{}_communications", kind.name), counts != nullptr ? counts->*kind.count : 0);
  }
}

Record record_of(const Plan& plan, const Row& row, bool with_communications) {
  Record record;
  add_identity(record, plan, row.cell);
  add_outcome(record, row);
  add_times(record, row);
  add_statistics(record, row.statistics);
  if (with_communications) {
    add_communications(record, row);
  }
  return record;
}

bool looks_like_formula(std::string_view text) {
  const bool negative_number =
      text.size() > 1 && text[0] == '-' && text.find_first_not_of("0123456789", 1) == text.npos;
  const std::size_t first = text.find_first_not_of(' ');
  return !negative_number && first != text.npos && std::string_view("=+-@\t\n").find(text[first]) != text.npos;
}

std::string csv_text(std::string_view raw) {
  const std::string text = printable(raw);
  std::string field = looks_like_formula(text) ? "\"'" : "\"";
  for (const char character : text) {
    field.append(character == '"' ? 2 : 1, character);
  }
  return field + '"';
}

std::string csv_field(const Record& value) {
  if (value.is_string()) {
    return csv_text(value.get<std::string>());
  }
  if (value.is_array()) {
    std::vector<std::string> numbers(value.size());
    std::ranges::transform(value, numbers.begin(), [](const Record& number) { return number.dump(); });
    return csv_text(fmt::format("{}", fmt::join(numbers, " ")));
  }
  return value.is_null() ? "" : value.dump();
}

std::string csv_header(const Plan& plan) {
  Row blank;
  blank.ending = Ending::Error;
  const Record record = record_of(plan, blank, true);
  std::vector<std::string> keys;
  for (const auto& item : record.items()) {
    keys.push_back(item.key());
  }
  return fmt::format("{}\n", fmt::join(keys, ","));
}

} // namespace

std::string as_json(const Comparison& comparison) {
  Record records = Record::array();
  for (const Row& row : comparison.rows) {
    records.push_back(record_of(comparison.plan, row, row.cell.mode == Mode::Literal));
  }
  return records.dump(2, ' ', false, Record::error_handler_t::replace) + '\n';
}

std::string as_csv(const Comparison& comparison) {
  std::string text = csv_header(comparison.plan);
  for (const Row& row : comparison.rows) {
    const Record record = record_of(comparison.plan, row, true);
    std::vector<std::string> fields(record.size());
    std::ranges::transform(record, fields.begin(), csv_field);
    text += fmt::format("{}\n", fmt::join(fields, ","));
  }
  return text;
}

} // namespace picalc::compare
