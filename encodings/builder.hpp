#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/unit.hpp"

#include <string>
#include <utility>
#include <vector>

namespace picalc::encodings {

/// Makes the names and nodes of CPS terms, and the idioms that both encodings share.
class Builder {
public:
  explicit Builder(Unit& unit) : unit_(unit) {}

  Name fresh(std::string text, Role role, Position position);

  /// A new name with the text and the position of the user's `binder`.
  Name fresh_like(Name binder, Role role);

  template <typename Form> const cps::Term* term(Form form, Position position) {
    return unit_.arena.make(cps::Term{std::move(form), position});
  }

  template <typename Form> const Expression* expression(Form form, Position position) {
    return unit_.arena.make(Expression{std::move(form), position});
  }

  const Expression* reference(Name name, Position position);
  const Expression* boolean(bool value, Position position);

  /// `head(argument)`
  const cps::Term* send(Name head, cps::Value argument, Position position);

  /// Just `body` if there are no definitions.
  const cps::Term* define(std::vector<cps::Definition> definitions, const cps::Term* body, Position position);

  /// `λj. j value`
  cps::Lambda constant(const Expression* value);

  /// `λw. variable := λi. i w in demand w` (Fig. 35)
  cps::Lambda update(Name variable, Name demand, Position position);

private:
  Unit& unit_;
};

} // namespace picalc::encodings
