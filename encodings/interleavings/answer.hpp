#pragma once

#include "encodings/interleavings/state.hpp"

namespace picalc::interleavings {

/// Writes the value of `ret`, or of the lazy field that it waits for, and then all up to the next lazy field, which it
/// returns. This is reference::ValuePrinter with its progress in the open, since that is part of a state.
std::optional<Value> write_answer(const Symbols& symbols, Answer& answer, const Value& value);

/// The value as `print` writes it, with the newline.
std::string printed_line(Program& program, const Value& value);

} // namespace picalc::interleavings
