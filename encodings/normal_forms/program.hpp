#pragma once

#include "encodings/normal_forms/terms.hpp"

#include <map>

namespace picalc::normal_forms {

/// Nielsen and Sørensen's programs (Fig. 4): closed functions, and a term that calls them. It has no joins, `&&`, `||`
/// or `seq`. Two definitions may bind the same name, so each must be copied before it is used.
struct Program {
  std::map<Name, const Term*> definitions;
  const Term* main = nullptr;
};

/// Every function that a `let` binds becomes a definition, and takes its free variables as its first arguments. Under
/// call-by-value any other binding becomes a redex. Otherwise it stays, and arithmetic in an argument or a field gets
/// one too: see Note [What is not unfolded].
Program lift_definitions(Unit& unit, Terms& terms, const Term& term, bool by_value);

/// The program's call-by-name CPS (Fig. 5).
Program in_by_name_cps(Terms& terms, const Program& program);

/// One term, in which no two binders share a name.
const Term* as_term(Terms& terms, const Program& program);

/// Throws a Refusal at the first effect, or `#try` unless `allows_try`, and says that `who` cannot handle it.
void require_pure(const Unit& unit, const Term& term, bool allows_try, std::string_view who);

/// Runs `pass` within the limits and a budget, and throws a Refusal if that runs out.
const Term* within_budget(Unit& unit, const Term& term, std::size_t budget,
                          const std::function<const Term*(Terms&)>& pass);

} // namespace picalc::normal_forms
