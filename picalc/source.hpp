#pragma once

#include "picalc/position.hpp"

#include <stdexcept>
#include <string>
#include <string_view>

namespace picalc {

/// A program that is turned away before it runs. `what()` is the complete diagnostic, without a final newline.
class Refusal : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The text of one program, as UTF-8 with `\n` line ends, and the name that diagnostics call it by.
class Source {
public:
  /// Decodes a file's bytes, however an editor saved them. Throws Refusal.
  Source(std::string name, std::string_view bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& text() const { return text_; }

  /// `FILE:LINE:COLUMN`
  [[nodiscard]] std::string place(Position position) const;

  /// The line and a caret under it, without a final newline. A long line is cut to a window round the position, so
  /// the cost does not depend on its length.
  [[nodiscard]] std::string excerpt(Position position) const;

  /// Throws a Refusal that reads `FILE:LINE:COLUMN: error: message`, followed by the excerpt.
  [[noreturn]] void refuse(Position position, std::string_view message) const;

private:
  std::string name_;
  std::string text_;
};

} // namespace picalc
