#include "picalc/lambda/binders.hpp"

#include "picalc/syntax/cursor.hpp"

#include <cstddef>

namespace picalc::lambda {
namespace {

bool is_bindable(const syntax::Token& token) {
  return token.kind == syntax::Token::Kind::Word && !syntax::is_lambda_keyword(token.text);
}

/// For each token, whether it starts a row of names that ends with `=`.
std::vector<bool> find_left_sides(const std::vector<syntax::Token>& tokens) {
  std::vector<bool> starts(tokens.size());
  for (std::size_t i = tokens.size() - 1; i-- > 0;) {
    starts[i] = is_bindable(tokens[i]) && (starts[i + 1] || tokens[i + 1].is("="));
  }
  return starts;
}

} // namespace

Binders find_binders(const std::vector<syntax::Token>& tokens) {
  const std::vector<bool> left_sides = find_left_sides(tokens);
  Binders binders;
  std::vector<const syntax::Token*> open;
  bool in_left_side = false;
  for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
    const syntax::Token& token = tokens[i];
    in_left_side = in_left_side && is_bindable(token);
    const bool keyword = token.is("let") || (token.is("join") && !in_left_side && left_sides[i + 1]);
    if (keyword || token.is("(") || token.is("{")) {
      open.push_back(&token);
    } else if ((token.is("in") || token.is(")") || token.is("}")) && !open.empty()) {
      open.pop_back();
    }
    const bool separator = token.is(";") && !open.empty() && open.back()->kind == syntax::Token::Kind::Word;
    if ((keyword || separator) && is_bindable(tokens[i + 1])) {
      binders[open.back()].push_back(&tokens[i + 1]);
      in_left_side = true;
    }
  }
  return binders;
}

} // namespace picalc::lambda
