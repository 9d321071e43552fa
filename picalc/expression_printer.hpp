#pragma once

#include "picalc/expression.hpp"
#include "picalc/name_printer.hpp"
#include "picalc/pattern.hpp"

#include <cstdint>
#include <string>
#include <string_view>

namespace picalc {

/// Where an expression stands, which decides whether it needs parentheses.
enum class Slot : std::uint8_t {
  Alone,   ///< Between keywords: never.
  Message, ///< Between `<` and `>`: round a comparison, `&&` and `||`.
  Field,   ///< As an argument: round anything but a single token.
};

/// In the syntax of `.pi`.
std::string print(NamePrinter& names, const Expression& expression, Slot slot = Slot::Alone);

std::string print(NamePrinter& names, const Pattern& pattern);

/// A string as it is printed in an answer.
std::string quote(std::string_view text);

/// The literal that reads back as these bytes, whatever they are.
std::string string_literal(std::string_view bytes);

} // namespace picalc
