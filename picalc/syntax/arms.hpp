#pragma once

#include "picalc/pattern.hpp"
#include "picalc/syntax/cursor.hpp"
#include "picalc/syntax/scope.hpp"

#include <utility>
#include <vector>

namespace picalc::syntax {

/// Reads a pattern and the arrow after it, and binds its names in `block`.
Pattern parse_pattern(Cursor& cursor, Scope& scope, Scope::Block& block);

/// Reads `{ pattern -> body ; … }`.
template <typename Body, typename ParseBody>
std::vector<Arm<Body>> parse_arms(Cursor& cursor, Scope& scope, ParseBody parse_body) {
  const Token& brace = cursor.expect("{", "before the arms of the `case`");
  std::vector<Arm<Body>> arms;
  while (!cursor.at("}")) {
    Scope::Block block(scope);
    Pattern pattern = parse_pattern(cursor, scope, block);
    arms.push_back({std::move(pattern), parse_body()});
    if (cursor.at("->")) {
      cursor.refuse(cursor.peek(), "unexpected `->`; put `;` between the arms of a `case`");
    }
    if (!cursor.accept(";")) {
      break;
    }
  }
  cursor.expect_partner("}", brace);
  return arms;
}

} // namespace picalc::syntax
