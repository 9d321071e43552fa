#include "picalc/reference/value_printer.hpp"

#include "picalc/expression_printer.hpp"
#include "picalc/match.hpp"

namespace picalc::reference {

std::optional<Value> ValuePrinter::resume(Value value) {
  for (;;) {
    begin(value);
    close_finished_data();
    if (open_.empty()) {
      write("\n");
      return std::nullopt;
    }
    write(" ");
    OpenData& innermost = open_.back();
    value = innermost.data->fields[innermost.printed_fields++];
    if (innermost.data->lazy && lazy_fields_ == LazyFields::Demand) {
      return value;
    }
  }
}

void ValuePrinter::begin(const Value& value) {
  run_.spend_fuel();
  const bool is_field = !open_.empty();
  match(
      value,
      [&](std::int64_t number) {
        write(number < 0 && is_field ? "(" + std::to_string(number) + ")" : std::to_string(number));
      },
      [&](const std::string* text) { write(is_field ? quote(*text) : *text); },
      [&](Handle handle) { write(handle.kind == Handle::Kind::Function ? "<function>" : "<channel>"); },
      [&](const Data* data) {
        write(is_field && !data->fields.empty() ? "(" : "");
        write(symbols_[data->constructor].text);
        if (!data->fields.empty()) {
          open_.push_back({data, 0});
        }
      });
}

void ValuePrinter::close_finished_data() {
  while (!open_.empty() && open_.back().printed_fields == open_.back().data->fields.size()) {
    open_.pop_back();
    write(open_.empty() ? "" : ")");
  }
}

} // namespace picalc::reference
