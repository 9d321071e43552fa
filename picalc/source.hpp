#pragma once

#include "picalc/position.hpp"

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace picalc {

/// A program that is turned away before it runs. `what()` is the complete diagnostic, without a final newline.
class Refusal : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The text of one program, as UTF-8 with `\n` line ends, and the name that diagnostics call it by. A program of
/// several files is one text, in which a newline follows each but the last; so a position's offset tells its file.
class Source {
public:
  struct File {
    std::string name;
    std::uint32_t begin;
    std::uint32_t end;
  };

  /// Decodes a file's bytes, however an editor saved them. Throws Refusal.
  Source(std::string name, std::string_view bytes) { add(std::move(name), bytes); }

  /// The same for a further file. Views of the text do not last beyond it.
  File add(std::string name, std::string_view bytes);

  /// Of the first file.
  [[nodiscard]] const std::string& name() const { return files_.front().name; }
  [[nodiscard]] const std::string& text() const { return text_; }

  [[nodiscard]] const std::vector<File>& files() const { return files_; }
  [[nodiscard]] const File& file_at(Position position) const;
  [[nodiscard]] std::string_view text_of(const File& file) const {
    return std::string_view(text_).substr(file.begin, file.end - file.begin);
  }

  /// `FILE:LINE:COLUMN`
  [[nodiscard]] std::string place(Position position) const;

  /// The line and a caret under it, without a final newline. A long line is cut to a window round the position, so
  /// the cost does not depend on its length.
  [[nodiscard]] std::string excerpt(Position position) const;

  /// Throws a Refusal that reads `FILE:LINE:COLUMN: error: message`, followed by the excerpt.
  [[noreturn]] void refuse(Position position, std::string_view message) const;

private:
  std::vector<File> files_;
  std::string text_;
};

} // namespace picalc
