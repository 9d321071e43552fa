#include "encodings/interleavings/answer.hpp"

#include "picalc/expression_printer.hpp"
#include "picalc/match.hpp"
#include "picalc/reference/value_printer.hpp"

namespace picalc::interleavings {
namespace {

using Piece = Answer::Piece;

void write_data(const Symbols& symbols, Answer& answer, const reference::Data& data, bool is_field) {
  if (is_field && !data.fields.empty()) {
    answer.text += '(';
    answer.rest.push_back({Piece::Kind::Parenthesis});
  }
  answer.text += symbols[data.constructor].text;
  for (std::size_t i = data.fields.size(); i-- > 0;) {
    answer.rest.push_back({data.lazy ? Piece::Kind::LazyField : Piece::Kind::Field, data.fields[i]});
  }
}

void write_head(const Symbols& symbols, Answer& answer, const Value& value) {
  const bool is_field = !answer.text.empty();
  match(
      value,
      [&](std::int64_t number) {
        answer.text += number < 0 && is_field ? "(" + std::to_string(number) + ")" : std::to_string(number);
      },
      [&](const std::string* text) { answer.text += is_field ? quote(*text) : *text; },
      [&](Handle handle) { answer.text += handle.kind == Handle::Kind::Function ? "<function>" : "<channel>"; },
      [&](const reference::Data* data) { write_data(symbols, answer, *data, is_field); });
}

} // namespace

std::optional<Value> write_answer(const Symbols& symbols, Answer& answer, const Value& value) {
  write_head(symbols, answer, value);
  while (!answer.rest.empty()) {
    const Piece piece = answer.rest.back();
    answer.rest.pop_back();
    answer.text += piece.kind == Piece::Kind::Parenthesis ? ')' : ' ';
    if (piece.kind == Piece::Kind::LazyField) {
      return piece.value;
    }
    if (piece.kind == Piece::Kind::Field) {
      write_head(symbols, answer, piece.value);
    }
  }
  return std::nullopt;
}

std::string printed_line(Program& program, const Value& value) {
  using reference::ValuePrinter;
  ValuePrinter(program.unit.symbols, program.run, ValuePrinter::LazyFields::PrintAsNames).resume(value);
  return std::exchange(program.run.outcome().output, {});
}

} // namespace picalc::interleavings
