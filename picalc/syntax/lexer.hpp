#pragma once

#include "picalc/dialect.hpp"
#include "picalc/position.hpp"
#include "picalc/source.hpp"

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace picalc::syntax {

/// Keywords are words like any other, since a binding can take most of them over. `#Box` is a word too.
struct Token {
  enum class Kind : std::uint8_t { Word, Integer, Text, Primitive, Symbol, End };

  Kind kind;
  Position position;
  /// A string without its quotes and escapes, and otherwise the ASCII form: `λ` is `\` and `ν` is `new`.
  std::string_view text;

  [[nodiscard]] bool is(std::string_view spelling) const { return kind != Kind::Text && text == spelling; }
};

struct TokenList {
  std::vector<Token> tokens;         ///< The last is an End.
  std::deque<std::string> rewritten; ///< Owns the texts that are not part of the source.
};

/// The result points into `source`. Throws Refusal.
TokenList lex(const Source& source, Dialect dialect);

} // namespace picalc::syntax
