#pragma once

#include "driver/compare/row.hpp"

/// The rows for people to read, before they are laid out as text or as a page.
namespace picalc::compare {

struct Column {
  std::string heading;
  bool numeric = true;
  std::vector<std::string> entries{};
};

/// Its columns are equally long. One that has no entry in any row is left out.
struct Table {
  std::string title;
  std::vector<Column> columns;

  [[nodiscard]] std::size_t height() const { return columns.front().entries.size(); }
};

/// Times and memory, then communications. None is empty.
std::vector<Table> tables_of(const Comparison& comparison);

/// A sentence on how the figures were taken.
std::string method_of(const Plan& plan);

} // namespace picalc::compare
