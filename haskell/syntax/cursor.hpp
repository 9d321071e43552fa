#pragma once

// Note [Layout]
// The algorithm of section 10.3 of the Report runs as the parser asks for tokens. A token that starts a line reads as
// NextItem while it is level with the innermost block, and as EndOfBlock while it is left of it. The Report also closes
// a block at a token that would otherwise be a parse error, as at the `)` of `(case x of A -> 1)`. Here that is simply
// where `block` stops: when an item is not followed by a separator, or a separator not by the start of an item.

#include "haskell/syntax/token.hpp"
#include "picalc/source.hpp"

#include <algorithm>

namespace picalc::haskell::syntax {

/// The parser's place among the tokens, with layout applied.
class Cursor {
public:
  Cursor(const Source& source, const Lexed& lexed) : source_(source), tokens_(lexed.tokens) { refresh(); }

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] bool at(Kind wanted) const { return kind_ == wanted; }
  /// An unqualified name or operator that has a meaning of its own in some places.
  [[nodiscard]] bool at(std::string_view text) const {
    return (at(Kind::Variable) || at(Kind::Operator)) && token().text == text && token().qualifier.empty();
  }
  /// As it is written, whatever layout makes of it.
  [[nodiscard]] const Token& token(std::size_t ahead = 0) const {
    return tokens_[std::min(index_ + ahead, tokens_.size() - 1)];
  }
  [[nodiscard]] Position position() const { return token().position; }
  /// Of the last character that has been taken.
  [[nodiscard]] Position last_position() const { return tokens_[index_ == 0 ? 0 : index_ - 1].end; }
  /// How far ahead the partner of the current `(` is; 0 if it has none.
  [[nodiscard]] std::size_t distance_to_close() const { return token().link == 0 ? 0 : token().link - index_; }
  /// Whether layout ends the current item before a later token.
  [[nodiscard]] bool is_outside_item(const Token& later) const {
    return later.starts_line && later.indentation <= margin();
  }

  const Token& advance();
  template <typename Wanted> bool accept(Wanted wanted) {
    const bool is_there = at(wanted);
    if (is_there) {
      advance();
    }
    return is_there;
  }
  const Token& expect(Kind wanted, std::string_view description);
  /// For the `then` and `else` that may be level with their `if` in a `do`.
  void skip_separator_before(Kind wanted);

  /// Layout is off between explicit braces, those of records too.
  void open_brace();
  void close_brace(std::string_view description);

  /// Reads `{ item; … }`, or the same by layout. A `do` may be level with the block round it, as GHC 9.0 allows.
  template <typename Starts, typename Item> void block(Starts starts_item, Item item, bool may_be_level = false) {
    const bool is_explicit = token().kind == Kind::OpenBrace;
    if (!open_block(may_be_level)) {
      return;
    }
    for (skip_separators(); starts_item();) {
      item();
      if (!skip_separators()) {
        break;
      }
    }
    is_explicit ? close_brace("`;` or `}`") : close_block();
  }

  [[noreturn]] void refuse(Position position, std::string_view message) const { source_.refuse(position, message); }
  [[noreturn]] void refuse_expected(std::string_view description) const;
  /// For the syntax at the current token, which belongs to an extension.
  [[noreturn]] void refuse_extension(std::string_view what, std::string_view extension) const;

  /// One level of the tree, for as long as it lives. Refuses a tree that is too deep for the passes that follow.
  class Level {
  public:
    explicit Level(Cursor& cursor);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();

    /// What has been read at this level is a chain, which may put so many more levels above any of its parts.
    void add(std::size_t levels);

  private:
    Cursor& cursor_;
    std::size_t outer_peak_;
  };

private:
  [[nodiscard]] std::uint32_t margin() const { return margins_.empty() ? 0 : margins_.back(); }
  void refresh();
  bool open_block(bool may_be_level);
  void close_block();
  bool skip_separators();
  [[nodiscard]] std::string describe() const;

  const Source& source_;
  const std::vector<Token>& tokens_;
  std::size_t index_ = 0;
  Kind kind_ = Kind::End;
  bool is_line_start_ = true;          ///< The token starts a line, and no block has yet taken it as its next item.
  std::vector<std::uint32_t> margins_; ///< Of the open blocks; 0 for explicit braces.
  std::size_t depth_ = 0;
  std::size_t peak_ = 0; ///< The greatest depth within the innermost Level.
};

} // namespace picalc::haskell::syntax
