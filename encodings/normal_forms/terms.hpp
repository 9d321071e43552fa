#pragma once

#include "picalc/lambda/checker.hpp"
#include "picalc/lambda/subterms.hpp"
#include "picalc/lambda/traversal.hpp"

#include <cstddef>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

/// What all of these transformations do to terms.
namespace picalc::normal_forms {

using lambda::Term;
using Substitution = std::unordered_map<Name, const Term*>;

template <typename Form> const Form* as(const Term& term) { return std::get_if<Form>(&term.form); }
template <typename Form> bool is(const Term& term) { return as<Form>(term) != nullptr; }

/// Runs `pass` on the deep stack. Refuses a term that is too large, and a result that the parser would refuse.
const Term* within_limits(const Unit& unit, const Term& term, const std::function<const Term*()>& pass);

/// How many of its subterms, from the left, call-by-value evaluates before the term itself acts.
std::size_t strict_operands(const Term& term);

/// The names that this node binds. It is not a Join.
std::vector<Name> bound_names(const Term& term);

/// Calls `visit` on the term and on everything inside it, from the outside in.
void for_each_node(const Term& term, const std::function<void(const Term&)>& visit);

/// Thrown by a Terms that has spent its budget.
struct Exhausted {};

/// Builds terms. They have no positions, since a result is printed before it runs.
class Terms {
public:
  explicit Terms(Unit& unit, std::size_t budget = std::numeric_limits<std::size_t>::max())
      : unit_(unit), budget_(budget) {}

  void spend();
  Name fresh(std::string text);
  const Term* make(decltype(Term::form) form);

  const Term* variable(Name name) { return make(lambda::Variable{name}); }
  const Term* boolean(bool truth);
  /// The paper's `()`.
  const Term* nothing();
  const Term* abstract(const std::vector<Name>& parameters, const Term* body);
  const Term* apply(const Term* function, const std::vector<const Term*>& arguments);
  const Term* apply(Name function, const std::vector<Name>& arguments);
  const Term* let(Name name, const Term* value, const Term* body);
  /// `case scrutinee of { name -> body }`
  const Term* force(const Term* scrutinee, std::optional<Name> name, const Term* body);

  /// The same node with other subterms.
  const Term* map(const Term& term, const std::function<const Term*(const Term&)>& change);
  const Term* with_children(const Term& term, const std::vector<const Term*>& children);
  const Term* with_child(const Term& term, std::size_t place, const Term* child);

  /// `&&` and `||` as the `if` that each stands for. Any other term is returned.
  const Term* without_short_cut(const Term& term);

  /// A copy of a term without joins. Every binder is new, also in what is substituted, so nothing is captured.
  const Term* copy(const Term& term, const Substitution& substitution = {});

private:
  using Renaming = std::unordered_map<Name, Name>;
  const Term* copy(const Term& term, const Substitution& substitution, Renaming& renaming);

  Unit& unit_;
  std::size_t budget_;
  std::optional<Constructor> nothing_;
};

} // namespace picalc::normal_forms
