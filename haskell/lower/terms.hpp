#pragma once

#include "haskell/program/program.hpp"
#include "picalc/lambda/term.hpp"

#include <span>

namespace picalc::haskell {

using Term = lambda::Term;
using Terms = std::vector<const Term*>;
using Names = std::vector<Name>;

/// Makes terms of the λ core, all at `position`.
class TermMaker {
public:
  explicit TermMaker(Program& program) : program_(program) {}

  template <typename Form> Term* make(Form form) { return program_.unit.arena.make(Term{std::move(form), position}); }

  Name fresh(std::string_view text, Hint hint = Hint::None);
  /// For a variable of the program.
  Name named(const Value& variable, Hint hint = Hint::None);
  Names several(std::size_t count, std::string_view text);

  Term* variable(Name name) { return make(lambda::Variable{name}); }
  Terms variables(const Names& names);
  const Term* integer(std::int64_t value) { return make(lambda::Integer{value}); }
  const Term* boolean(bool value) { return make(lambda::Construct{value ? true_constructor : false_constructor, {}}); }
  const Term* apply(const Term* function, std::span<const Term* const> arguments);
  const Term* apply(const Term* function, const Term* argument);
  const Term* abstract(const Names& parameters, const Term* body);
  const Term* let(Name name, const Term* value, const Term* body, bool is_recursive = false);
  /// `case value of { name -> body }`
  const Term* force(const Term* value, std::optional<Name> name, const Term* body);

  Constructor constructor(const Value& value);
  const Term* construct(const Value& value, Terms fields) {
    return make(lambda::Construct{constructor(value), std::move(fields)});
  }
  const Term* nil() { return construct(*program_.list->constructors[0], {}); }
  const Term* cons(const Term* head, const Term* tail) {
    return construct(*program_.list->constructors[1], {head, tail});
  }

  Position position;

private:
  Constructor add_constructors(const TypeName& type);

  Program& program_;
  std::unordered_map<const TypeName*, Constructor> first_constructors_;
};

/// Its dictionaries and its fields.
inline std::size_t arity_of(const Value& constructor) {
  return constructor.shape->context.size() + constructor.shape->fields.size();
}

} // namespace picalc::haskell
