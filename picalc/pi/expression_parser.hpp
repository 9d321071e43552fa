#pragma once

#include "picalc/expression.hpp"
#include "picalc/syntax/cursor.hpp"
#include "picalc/syntax/operators.hpp"
#include "picalc/syntax/scope.hpp"

#include <string_view>
#include <unordered_map>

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

  /// A single token, or an expression in parentheses.
  const Expression* sole_atom();

  Name mention(const syntax::Token& word);
  /// Refuses any mention of the channel of a `fork` or a `try`, until it is allowed again.
  void forbid(Name channel, std::string_view keyword = "fork") { forbidden_.emplace(channel, keyword); }
  void allow(Name channel) { forbidden_.erase(channel); }

private:
  template <typename Form> const Expression* make(Form form, Position position);
  const Expression* operations(syntax::Precedence loosest, std::string_view closer);
  const Expression* operand(std::string_view closer);
  const Expression* negation(std::string_view closer);
  const Expression* construct(std::string_view closer);
  const Expression* perform(const syntax::Token& token, std::vector<const Expression*> operands);
  const Expression* atom(std::string_view closer);
  const Expression* word(const syntax::Token& token);
  [[nodiscard]] bool at_atom(std::string_view closer) const;

  Arena& arena_;
  syntax::Cursor& cursor_;
  syntax::Scope& scope_;
  std::unordered_map<Name, std::string_view> forbidden_;
};

} // namespace picalc::pi
