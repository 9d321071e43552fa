#include "scheduler/primitive_table.hpp"

#include <array>
#include <utility>

namespace picalc::scheduler {
namespace {

struct PrimitiveRow {
  std::string_view name;
  std::size_t operands;
  const void* function;
  Value (*call)(Worker&, std::span<const Word>);
};

template <auto Function, std::size_t Count> Value call_with(Worker& worker, std::span<const Word> operands) {
  return [&]<std::size_t... Positions>(std::index_sequence<Positions...>) {
    return Function(&worker, Value{operands[Positions]}...);
  }(std::make_index_sequence<Count>());
}

const PrimitiveRow* find_row(std::string_view name) {
#define PICALC_ROW(name, operands)                                                                                     \
  PrimitiveRow{#name, operands, reinterpret_cast<const void*>(picalc_prim_##name),                                     \
               call_with<picalc_prim_##name, operands>},
  static const std::array rows{PICALC_RUNTIME_PRIMITIVES(PICALC_ROW)};
#undef PICALC_ROW
  const auto* row = std::ranges::find(rows, name, &PrimitiveRow::name);
  return row != rows.end() ? row : nullptr;
}

} // namespace

const void* find_primitive_function(const char* name) {
  const PrimitiveRow* row = find_row(name);
  return row != nullptr ? row->function : nullptr;
}

Value call_primitive(Worker& worker, std::string_view name, std::span<const Word> operands) {
  const PrimitiveRow* row = find_row(name);
  return row != nullptr && row->operands == operands.size() ? row->call(worker, operands) : bad_operand;
}

} // namespace picalc::scheduler
