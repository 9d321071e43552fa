#pragma once

#include "picalc/reference/run.hpp"

#include <cstddef>
#include <optional>
#include <vector>

namespace picalc::reference {

/// Writes one value and a newline to the output of a run, as far as it can before each lazy field.
class ValuePrinter {
public:
  enum class LazyFields : std::uint8_t { Demand, PrintAsNames };

  ValuePrinter(const Symbols& symbols, Run& run, LazyFields lazy_fields)
      : symbols_(symbols), run_(run), lazy_fields_(lazy_fields) {}

  /// Takes the whole value at first, and then the value of each field that it has returned. It returns nothing once
  /// the line is complete.
  std::optional<Value> resume(Value value);

private:
  struct OpenData {
    const Data* data;
    std::size_t printed_fields;
  };

  void begin(const Value& value);
  void close_finished_data();
  void write(const std::string& text) { run_.outcome().output += text; }

  const Symbols& symbols_;
  Run& run_;
  LazyFields lazy_fields_;
  std::vector<OpenData> open_;
};

} // namespace picalc::reference
