#include "picalc/pi/expression_parser.hpp"

#include "picalc/traversal.hpp"

#include <fmt/format.h>

namespace picalc::pi {

using syntax::Cursor;
using syntax::Precedence;
using syntax::Token;

template <typename Form> const Expression* ExpressionParser::make(Form form, Position position) {
  return arena_.make(Expression{std::move(form), position});
}

const Expression* ExpressionParser::expression_before(std::string_view closer) {
  const Expression* result = operations(Precedence::Or, closer);
  if (cursor_.at("=")) {
    cursor_.refuse(cursor_.peek(), "unexpected `=`; compare with `==`");
  }
  cursor_.require_shallow(*result);
  return result;
}

const Expression* ExpressionParser::message_argument() {
  const Expression* result = operations(Precedence::Sum, ">");
  // No process is followed by a token and another `>`, so `k<a > b>` was meant as a comparison.
  const bool ends_message = cursor_.at(">") && !cursor_.peek(2).is(">");
  if (cursor_.peek_operator() && !ends_message) {
    cursor_.refuse(cursor_.peek(), fmt::format("`{}` inside a message needs parentheses, as in `k<(a {} b)>`",
                                               cursor_.peek().text, cursor_.peek().text));
  }
  cursor_.require_shallow(*result);
  return result;
}

const Expression* ExpressionParser::sole_atom() {
  const Expression* result = atom("");
  cursor_.require_shallow(*result);
  return result;
}

Name ExpressionParser::mention(const Token& word) {
  const Name name = scope_.resolve(word);
  if (forbidden_.contains(name)) {
    cursor_.refuse(word, fmt::format("`{}` belongs to one branch of a `{}`, and only that branch may mention it; "
                                     "use `new` for a channel that is shared",
                                     word.text, forbidden_.at(name)));
  }
  return name;
}

const Expression* ExpressionParser::operations(Precedence loosest, std::string_view closer) {
  const Expression* left = operand(closer);
  for (auto op = cursor_.peek_operator(); op && syntax::precedence(*op) >= loosest; op = cursor_.peek_operator()) {
    const Position position = cursor_.next().position;
    left = make(Expression::Binary{*op, left, operations(tighter(syntax::precedence(*op)), closer)}, position);
  }
  return left;
}

const Expression* ExpressionParser::operand(std::string_view closer) {
  const Token& first = cursor_.peek();
  if (first.is("-")) {
    return negation(closer);
  }
  if (first.is("~") || scope_.is_constructor(first)) {
    return construct(closer);
  }
  if (first.kind == Token::Kind::Primitive) {
    std::vector<const Expression*> operands;
    for (cursor_.next(); at_atom(closer);) {
      operands.push_back(atom(closer));
    }
    return perform(first, std::move(operands));
  }
  if (scope_.is_unbound(first, "arg")) {
    cursor_.next();
    return make(Expression::Argument{atom(closer)}, first.position);
  }
  // Nothing ends before it has begun, so here a bound `in` is a name.
  return atom(scope_.binds(closer) ? "" : closer);
}

const Expression* ExpressionParser::negation(std::string_view closer) {
  const Position position = cursor_.peek().position;
  if (cursor_.peek(1).kind == Token::Kind::Integer) {
    return make(Expression::Integer{cursor_.integer()}, position);
  }
  const Cursor::Level level(cursor_);
  cursor_.next();
  const Expression* zero = make(Expression::Integer{0}, position);
  return make(Expression::Binary{Operator::Subtract, zero, operand(closer)}, position);
}

const Expression* ExpressionParser::construct(std::string_view closer) {
  const Position position = cursor_.peek().position;
  const bool lazy = cursor_.accept("~");
  if (!scope_.is_constructor(cursor_.peek())) {
    cursor_.refuse_expected("a constructor after `~`");
  }
  const Token& word = cursor_.next();
  std::vector<const Expression*> fields;
  while (at_atom(closer)) {
    const Token& start = cursor_.peek();
    fields.push_back(atom(closer));
    if (lazy && !std::holds_alternative<Expression::Reference>(fields.back()->form)) {
      cursor_.refuse(start, "a field of a lazy constructor is the channel that serves its value; write a name here");
    }
  }
  const Constructor constructor = scope_.constructor(word, fields.size());
  return make(Expression::Construct{constructor, std::move(fields), lazy}, position);
}

const Expression* ExpressionParser::perform(const Token& token, std::vector<const Expression*> operands) {
  const Primitive primitive = cursor_.primitive(token, operands.size());
  if (!is_expression(primitive)) {
    cursor_.refuse(token, fmt::format("`{}` is for λ-programs; a process has `try`, `raise`, `|`, `new`, output and "
                                      "input instead",
                                      token.text));
  }
  return make(Expression::Perform{primitive, std::move(operands)}, token.position);
}

bool ExpressionParser::at_atom(std::string_view closer) const {
  return (cursor_.at_name() && !cursor_.at(closer)) || cursor_.at(Token::Kind::Integer) ||
         cursor_.at(Token::Kind::Text) || cursor_.at(Token::Kind::Primitive) || cursor_.at("(");
}

const Expression* ExpressionParser::atom(std::string_view closer) {
  const Token& first = cursor_.peek();
  if (!at_atom(closer)) {
    cursor_.refuse_expected("an expression");
  }
  if (first.kind == Token::Kind::Integer) {
    return make(Expression::Integer{cursor_.integer()}, first.position);
  }
  cursor_.next();
  if (first.kind == Token::Kind::Text) {
    return make(Expression::Text{std::string(first.text)}, first.position);
  }
  if (first.kind == Token::Kind::Primitive) {
    return perform(first, {});
  }
  if (first.kind == Token::Kind::Word) {
    return word(first);
  }
  const Cursor::Level level(cursor_);
  const Expression* inner = operations(Precedence::Or, ")");
  cursor_.expect_partner(")", first);
  return inner;
}

const Expression* ExpressionParser::word(const Token& token) {
  if (scope_.is_constructor(token)) {
    return make(Expression::Construct{scope_.constructor(token, 0), {}}, token.position);
  }
  if (scope_.is_unbound(token, "nodes")) {
    return make(Expression::Nodes{}, token.position);
  }
  if (scope_.is_unbound(token, "arg")) {
    cursor_.refuse(token, "`arg` needs parentheses here, as in `(arg 1)`");
  }
  return make(Expression::Reference{mention(token)}, token.position);
}

} // namespace picalc::pi
