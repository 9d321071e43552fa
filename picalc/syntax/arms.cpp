#include "picalc/syntax/arms.hpp"

#include <fmt/format.h>

namespace picalc::syntax {
namespace {

Pattern constructor_pattern(Cursor& cursor, Scope& scope, Scope::Block& block) {
  const Token& word = cursor.next();
  std::vector<Name> fields;
  while (cursor.at_name() && !scope.is_constructor(cursor.peek())) {
    fields.push_back(block.bind_distinct(cursor.next()));
  }
  if (cursor.at("(") || cursor.at(Token::Kind::Integer) || scope.is_constructor(cursor.peek())) {
    cursor.refuse(cursor.peek(), "patterns do not nest; name this field, and match it with another `case`");
  }
  return ConstructorPattern{scope.constructor(word, fields.size()), std::move(fields)};
}

Pattern name_pattern(Cursor& cursor, Scope& scope, Scope::Block& block) {
  const Token& word = cursor.next();
  if (cursor.at_name()) {
    const char* reason = scope.binds(word.text) ? "is bound as a variable" : "is not capitalised";
    cursor.refuse(word, fmt::format("only a constructor has fields, and {} {}; rename it", describe(word), reason));
  }
  return word.is("_") ? AnyPattern{} : AnyPattern{block.bind(word)};
}

Pattern bare_pattern(Cursor& cursor, Scope& scope, Scope::Block& block) {
  if (cursor.at("-") || cursor.at(Token::Kind::Integer)) {
    return IntegerPattern{cursor.integer()};
  }
  if (!cursor.at_name()) {
    cursor.refuse_expected("a pattern (a constructor, an integer, a name or `_`)");
  }
  return scope.is_constructor(cursor.peek()) ? constructor_pattern(cursor, scope, block)
                                             : name_pattern(cursor, scope, block);
}

} // namespace

Pattern parse_pattern(Cursor& cursor, Scope& scope, Scope::Block& block) {
  const Token& first = cursor.peek();
  const bool parenthesised = cursor.accept("(");
  Pattern pattern = bare_pattern(cursor, scope, block);
  if (parenthesised) {
    cursor.expect_partner(")", first);
  }
  cursor.expect("->", "after the pattern");
  return pattern;
}

} // namespace picalc::syntax
