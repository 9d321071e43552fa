#include "driver/compare/text_report.hpp"

#include "driver/compare/tables.hpp"
#include "driver/compare/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace picalc::compare {
namespace {

/// Entries are picalc's own words, in which every character takes one column.
std::size_t characters_in(const std::string& entry) {
  return static_cast<std::size_t>(std::ranges::count_if(entry, [](char byte) { return (byte & 0xC0) != 0x80; }));
}

void append_column(std::vector<std::string>& lines, const Column& column) {
  std::vector<std::string> entries = column.entries;
  entries.insert(entries.begin(), column.heading);
  const std::size_t width = characters_in(std::ranges::max(entries, {}, characters_in));
  for (std::size_t line = 0; line < lines.size(); ++line) {
    const std::string padding(width - characters_in(entries[line]), ' ');
    lines[line].append(column.numeric ? padding + entries[line] : entries[line] + padding).append("  ");
  }
}

std::string aligned(const Table& table) {
  std::vector<std::string> lines(table.height() + 1);
  for (const Column& column : table.columns) {
    append_column(lines, column);
  }
  for (std::string& line : lines) {
    line.erase(line.find_last_not_of(' ') + 1);
  }
  return fmt::format("{}\n{}\n\n", table.title, fmt::join(lines, "\n"));
}

} // namespace

std::string as_text(const Comparison& comparison) {
  if (comparison.rows.empty()) {
    return "";
  }
  std::string text;
  for (const Table& table : tables_of(comparison)) {
    text += aligned(table);
  }
  return fmt::format("{}{}\n{}\n", text, fmt::join(remarks(comparison), "\n"), method_of(comparison.plan));
}

} // namespace picalc::compare
