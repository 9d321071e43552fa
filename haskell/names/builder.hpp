#pragma once

#include "haskell/program/program.hpp"

namespace picalc::haskell {

/// Makes kernel terms for one module.
class Builder {
public:
  using Expr = kernel::Expression;

  Builder(Program& program, Module& module) : program_(program), module_(module) {}

  template <typename Form> Expr* make(Form form, Position position) {
    return program_.make(Expr{std::move(form), blame.value_or(position)});
  }
  template <typename Form> kernel::Pattern* make_pattern(Form form, Position position) {
    return program_.make(kernel::Pattern{std::move(form), blame.value_or(position)});
  }

  /// Also records which binding needs which.
  Expr* use(Value& value, Position position);
  Expr* apply(Expr* function, kernel::Expressions arguments, Position position);
  /// Of a function of the library's core.
  Expr* call(const std::string& function, kernel::Expressions arguments, Position position);
  Expr* text(std::string bytes, Position position) { return make(Expr::Text{std::move(bytes)}, position); }
  Expr* string(std::u32string_view characters, Position position);
  /// A call of one of the library's functions that throw.
  Expr* failure(const std::string& function, std::string message, Position position);
  Expr* no_match(std::string_view what, Position position, Position end);

  Value& variable(std::string text, Position position);
  kernel::Pattern* wildcard(Position position) { return make_pattern(kernel::Pattern::Wildcard{}, position); }
  kernel::Pattern* bind(Value& variable);
  kernel::Pattern* construct(Value& constructor, kernel::Patterns fields, Position position);
  static kernel::Clause clause(kernel::Patterns patterns, Expr* body) {
    return {std::move(patterns), nullptr, {{{}, body}}};
  }
  Expr* lambda(const Values& parameters, Expr* body, Position position);
  /// `case whole of { constructor … x … -> x }`, with a clause for each constructor and the place of its field.
  Expr* select(Expr* whole, const std::vector<std::pair<Value*, std::size_t>>& fields, Expr* failure);

  /// Makes the variable a Defined one, whose value is still to be set.
  kernel::Binding& define(kernel::Block& block, Value& variable);

  /// As GHC's messages write it.
  [[nodiscard]] std::string span(Position first, Position last) const;

  std::optional<Position> blame; ///< If set, every term is at this place.

private:
  Program& program_;
  Module& module_;
};

} // namespace picalc::haskell
