#pragma once

#include "haskell/syntax/extensions.hpp"
#include "haskell/syntax/tree.hpp"

namespace picalc::haskell::syntax {

enum class Kind : std::uint8_t {
  // Names and literals
  Variable,
  Constructor,
  Operator,
  ConstructorOperator,
  Literal,
  // Reserved words
  Case,
  Class,
  Data,
  Default,
  Deriving,
  Do,
  Else,
  Foreign,
  If,
  Import,
  In,
  Infix, ///< Also `infixl` and `infixr`.
  Instance,
  Let,
  Module,
  Newtype,
  Of,
  Then,
  Type,
  Where,
  Underscore,
  // Reserved operators and punctuation
  Dots,
  HasType,
  Equals,
  Backslash,
  Bar,
  LeftArrow,
  RightArrow,
  At,
  Implies,
  Open,
  Close,
  OpenBracket,
  CloseBracket,
  OpenBrace,
  CloseBrace,
  Comma,
  Semicolon,
  Backquote,
  // Pragmas, whose text is what follows their first word
  Inline,
  NoInline,
  Overlap,
  End,
  // What layout sees at the start of a line; no token has these kinds
  NextItem,
  EndOfBlock,
};

struct Token {
  Kind kind = Kind::End;
  bool starts_line = false;
  bool is_prefix = false; ///< An operator that touches what follows it but not what precedes it, as in `f !x`.
  std::uint32_t indentation = 0;
  std::uint32_t link = 0; ///< Of a literal, its index. Of `(`, the index of its `)`, if it has one.
  std::string_view qualifier{};
  std::string_view text{};
  Position position{};
  Position end{}; ///< Of its last character.
};

/// Its views are of the text that was read.
struct Lexed {
  std::vector<Token> tokens; ///< The last is an End.
  std::vector<Literal> literals;
  Extensions extensions;
};

} // namespace picalc::haskell::syntax
