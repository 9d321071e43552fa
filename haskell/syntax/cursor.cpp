#include "haskell/syntax/cursor.hpp"

#include "picalc/limits.hpp"

#include <fmt/format.h>

namespace picalc::haskell::syntax {

void Cursor::refresh() {
  kind_ = token().kind;
  if (is_line_start_ && margin() > 0 && token().indentation <= margin()) {
    kind_ = token().indentation == margin() ? Kind::NextItem : Kind::EndOfBlock;
  }
}

const Token& Cursor::advance() {
  const Token& taken = token();
  if (at(Kind::NextItem)) {
    is_line_start_ = false;
  } else if (taken.kind != Kind::End) {
    is_line_start_ = tokens_[++index_].starts_line;
  }
  refresh();
  return taken;
}

const Token& Cursor::expect(Kind wanted, std::string_view description) {
  if (!at(wanted)) {
    refuse_expected(description);
  }
  return advance();
}

void Cursor::skip_separator_before(Kind wanted) {
  if ((at(Kind::NextItem) && token().kind == wanted) || (at(Kind::Semicolon) && token(1).kind == wanted)) {
    advance();
  }
}

void Cursor::open_brace() {
  margins_.push_back(0);
  refresh();
  advance();
}

void Cursor::close_brace(std::string_view description) {
  expect(Kind::CloseBrace, description);
  close_block();
}

/// False if the block is empty.
bool Cursor::open_block(bool may_be_level) {
  if (token().kind == Kind::OpenBrace) {
    open_brace();
    return true;
  }
  if (token().kind == Kind::End || token().indentation + (may_be_level ? 1 : 0) <= margin()) {
    return false;
  }
  margins_.push_back(token().indentation);
  is_line_start_ = false;
  refresh();
  return true;
}

void Cursor::close_block() {
  margins_.pop_back();
  refresh();
}

bool Cursor::skip_separators() {
  bool has_any = false;
  while (accept(Kind::NextItem) || accept(Kind::Semicolon)) {
    has_any = true;
  }
  return has_any;
}

std::string Cursor::describe() const {
  const Token& found = token();
  switch (found.kind) {
  case Kind::End:
    return "the end of the file";
  case Kind::Inline:
  case Kind::NoInline:
  case Kind::Overlap:
    return "a pragma";
  case Kind::Literal:
    return found.text.starts_with('"') ? "a string" : (found.text.starts_with('\'') ? "a character" : "a number");
  case Kind::Backquote:
    return "a backquote";
  default:
    return fmt::format("`{}{}{}`", found.qualifier, found.qualifier.empty() ? "" : ".", found.text);
  }
}

void Cursor::refuse_expected(std::string_view description) const {
  if (at(Kind::Operator) && token().text.starts_with('#') && position().offset == last_position().offset + 1) {
    refuse_extension("a `#` at the end of a name", "MagicHash");
  }
  if (token().kind != Kind::End && (at(Kind::NextItem) || at(Kind::EndOfBlock))) {
    refuse(position(),
           fmt::format("expected {} before this line; if it continues the one above, indent it further", description));
  }
  refuse(position(), fmt::format("expected {}, but found {}", description, describe()));
}

void Cursor::refuse_extension(std::string_view what, std::string_view extension) const {
  refuse(position(), fmt::format("{} needs the extension {}, which is not supported", what, extension));
}

Cursor::Level::Level(Cursor& cursor) : cursor_(cursor), outer_peak_(std::exchange(cursor.peak_, ++cursor.depth_)) {
  add(0);
}

Cursor::Level::~Level() {
  --cursor_.depth_;
  cursor_.peak_ = std::max(cursor_.peak_, outer_peak_);
}

void Cursor::Level::add(std::size_t levels) {
  cursor_.peak_ += levels;
  if (cursor_.peak_ > limits::lambda_nesting) {
    cursor_.refuse(
        cursor_.last_position(),
        fmt::format("the program is nested more than {} deep here; name some of its parts", limits::lambda_nesting));
  }
}

} // namespace picalc::haskell::syntax
