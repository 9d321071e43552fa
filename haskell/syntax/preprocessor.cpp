#include "haskell/syntax/preprocessor.hpp"

#include "haskell/syntax/condition.hpp"
#include "haskell/syntax/macros.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace picalc::haskell::syntax {
namespace {

constexpr std::size_t deepest_includes = 200;
constexpr auto directive_names = std::to_array<std::string_view>(
    {"if", "ifdef", "ifndef", "elif", "else", "endif", "define", "undef", "include", "error", "warning"});

/// Reads one file onto the end of the output.
class Preprocessor {
public:
  struct Shared {
    Source& source;
    const ReadFile& read;
    Macros macros;
    Text output{};
  };

  Preprocessor(Shared& shared, const Text& input, std::size_t depth)
      : shared_(shared), text_(input.characters), locator_(input), depth_(depth) {}

  void run() {
    while (offset_ < text_.size()) {
      if (starts_with_directive(text_.substr(offset_))) {
        const Position position = locator_.move_to(offset_);
        directive(directive_line(), position);
      } else if (is_active()) {
        line();
      } else {
        offset_ = line_end(text_, offset_);
      }
      mark(false);
      shared_.output.characters += offset_++ < text_.size() ? "\n" : "";
    }
    if (!conditionals_.empty()) {
      refuse(conditionals_.back().position, "this conditional is never closed; add #endif");
    }
  }

private:
  struct Conditional {
    Position position;
    bool is_active;
    bool is_settled; ///< No later branch is taken.
    bool has_else = false;
  };

  [[nodiscard]] bool is_active() const { return conditionals_.empty() || conditionals_.back().is_active; }

  [[noreturn]] void refuse(Position position, std::string_view why) const { shared_.source.refuse(position, why); }

  void mark(bool is_expansion) {
    shared_.output.marks.push_back({shared_.output.characters.size(), locator_.move_to(offset_), is_expansion});
  }

  void line() {
    mark(false);
    while (offset_ < text_.size() && text_[offset_] != '\n') {
      piece();
    }
  }

  void piece() {
    const std::string_view piece = text_.substr(offset_, piece_end(text_, offset_) - offset_);
    const Position position = locator_.move_to(offset_);
    if (const std::optional<std::string> expansion = shared_.macros.expand_use(text_, offset_, position)) {
      shared_.output.marks.push_back({shared_.output.characters.size(), position, true});
      shared_.output.characters += *expansion;
      return mark(false);
    }
    offset_ += piece.size();
    if (piece.starts_with("/*")) {
      if (!piece.substr(2).ends_with("*/")) {
        refuse(position, "the preprocessor takes `/*` for a comment, and this one is never closed");
      }
      return mark(false);
    }
    shared_.output.characters += piece;
    if (piece.ends_with('\\') && joins_next_line()) {
      shared_.output.characters.pop_back();
      ++offset_;
      mark(false);
    }
  }

  /// A backslash at the end of a line does, but for the operator `\\` and a gap in a string, which that would spoil.
  [[nodiscard]] bool joins_next_line() const {
    return byte_at(text_, offset_) == '\n' && !text_.substr(0, offset_).ends_with("\\\\") &&
           byte_at(text_, skip_while(text_, offset_, is_blank)) != '\\';
  }

  /// What follows the `#`, with continued lines joined.
  std::string directive_line() {
    std::string joined;
    for (++offset_; offset_ < text_.size() && text_[offset_] != '\n';) {
      const std::size_t end = piece_end(text_, offset_);
      joined += text_.substr(offset_, end - offset_);
      offset_ = end;
      if (joined.ends_with('\\') && byte_at(text_, offset_) == '\n') {
        joined.pop_back();
        ++offset_;
      }
    }
    return joined;
  }

  void directive(std::string_view line, Position position) {
    const std::string_view name = first_word(line);
    const std::string_view rest = trimmed(after(line, name));
    if (name.starts_with("if")) {
      const bool holds = is_active() && test(name, rest, position);
      conditionals_.push_back({position, holds, holds || !is_active()});
    } else if (name == "elif" || name == "else" || name == "endif") {
      next_branch(name, rest, position);
    } else if (is_active()) {
      command(name, rest, position);
    }
  }

  bool test(std::string_view name, std::string_view rest, Position position) {
    if (name == "if" || name == "elif") {
      return condition_holds(shared_.source, shared_.macros.expand(rest, position, true), position);
    }
    if (first_word(rest).empty()) {
      refuse(position, fmt::format("expected the name of a macro after #{}", name));
    }
    return shared_.macros.has(first_word(rest)) == (name == "ifdef");
  }

  void next_branch(std::string_view name, std::string_view rest, Position position) {
    if (conditionals_.empty()) {
      refuse(position, fmt::format("this #{} belongs to no #if", name));
    }
    if (name == "endif") {
      return conditionals_.pop_back();
    }
    Conditional& open = conditionals_.back();
    if (std::exchange(open.has_else, name == "else")) {
      refuse(position, fmt::format("#{} cannot follow #else; expected #endif", name));
    }
    open.is_active = !open.is_settled && (name == "else" || test(name, rest, position));
    open.is_settled = open.is_settled || open.is_active;
  }

  void command(std::string_view name, std::string_view rest, Position position) {
    if (name == "define") {
      shared_.macros.define(rest, position);
    } else if (name == "undef") {
      shared_.macros.undefine(first_word(rest));
    } else if (name == "include") {
      include(rest.starts_with('<') ? std::string(rest) : shared_.macros.expand(rest, position, false), position);
    } else if (name == "error") {
      refuse(position, "the preprocessor reached this #error");
    }
  }

  void include(std::string_view quoted, Position position) {
    const std::size_t close = quoted.find(quoted.starts_with('<') ? '>' : '"', 1);
    if ((!quoted.starts_with('<') && !quoted.starts_with('"')) || close == std::string_view::npos) {
      refuse(position, "expected a file name in quotes after #include");
    }
    if (depth_ == deepest_includes) {
      refuse(position, fmt::format("includes are nested more than {} deep", deepest_includes));
    }
    const std::string name(quoted.substr(1, close - 1));
    if (name.find('\0') != std::string::npos) {
      refuse(position, fmt::format("the file name `{}` has a NUL character; remove it", name));
    }
    const Text included = text_of_file(shared_.source, find(name, position));
    Preprocessor(shared_, included, depth_ + 1).run();
  }

  /// Beside the file that includes it, or else from the current folder.
  Source::File find(const std::string& name, Position position) {
    const std::string includer = shared_.source.file_at(position).name;
    const std::string folder = name.starts_with('/') ? "" : includer.substr(0, includer.rfind('/') + 1);
    for (const std::string& path : {folder + name, name}) {
      if (const std::optional<std::string> bytes = shared_.read ? shared_.read(path) : std::nullopt) {
        return shared_.source.add(path, *bytes);
      }
    }
    refuse(position, fmt::format("there is no file {} to include; put it beside this one", name));
  }

  Shared& shared_;
  std::string_view text_;
  Locator locator_;
  std::size_t depth_;
  std::size_t offset_ = 0;
  std::vector<Conditional> conditionals_;
};

} // namespace

Text text_of_file(const Source& source, const Source::File& file) {
  return {std::string(source.text_of(file)), {{0, {.offset = file.begin}, false}}};
}

bool starts_with_directive(std::string_view text) {
  return text.starts_with('#') &&
         std::ranges::count(directive_names, first_word(text.substr(1, line_end(text, 0) - 1))) > 0;
}

Text preprocess(Source& source, const Text& text, const std::vector<std::string>& definitions, const ReadFile& read) {
  Preprocessor::Shared shared{source, read, Macros(source)};
  shared.output.marks = text.marks;
  for (const std::string& definition : definitions) {
    shared.macros.define(definition, text.marks.front().position);
  }
  Preprocessor(shared, text, 0).run();
  return std::move(shared.output);
}

} // namespace picalc::haskell::syntax
