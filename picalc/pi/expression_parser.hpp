#pragma once

#include "picalc/expression.hpp"
#include "picalc/syntax/cursor.hpp"
#include "picalc/syntax/operators.hpp"
#include "picalc/syntax/scope.hpp"

#include <string_view>
#include <unordered_set>

namespace picalc::pi {

/// The part of the `.pi` parser that reads expressions and the names in them.
class ExpressionParser {
public:
  ExpressionParser(Arena& arena, syntax::Cursor& cursor, syntax::Scope& scope)
      : arena_(arena), cursor_(cursor), scope_(scope) {}

  /// Reads up to `closer`, which it leaves. That word may also be a name, so a constructor must not take it as a field.
  const Expression* expression_before(std::string_view closer);
  /// An argument of an output, which a `>` ends.
  const Expression* message_argument();

  Name mention(const syntax::Token& word);
  /// Refuses any mention of a fork's channel, until it is allowed again.
  void forbid(Name channel) { forbidden_.insert(channel); }
  void allow(Name channel) { forbidden_.erase(channel); }

private:
  template <typename Form> const Expression* make(Form form, Position position);
  const Expression* operations(syntax::Precedence loosest, std::string_view closer);
  const Expression* operand(std::string_view closer);
  const Expression* negation(std::string_view closer);
  const Expression* construct(std::string_view closer);
  const Expression* atom(std::string_view closer);
  const Expression* word(const syntax::Token& token);
  [[nodiscard]] bool at_atom(std::string_view closer) const;

  Arena& arena_;
  syntax::Cursor& cursor_;
  syntax::Scope& scope_;
  std::unordered_set<Name> forbidden_;
};

} // namespace picalc::pi
