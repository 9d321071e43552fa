#pragma once

// Note [Substitution without renaming]
// No semantics here reduces under a λ. So if binders are unique before a step, substitution captures nothing, and it
// can share what it inserts. That leaves binders repeated, and `snapshot` makes them unique again by copying the term
// into a new unit. The old unit is then dropped, so a long reduction takes no more memory than its largest term.

#include "picalc/lambda/term.hpp"
#include "picalc/name_printer.hpp"
#include "picalc/unit.hpp"

#include <functional>
#include <memory>
#include <vector>

namespace picalc::steps {

using lambda::Term;
using Bindings = std::vector<lambda::Binding>;
using Groups = std::vector<lambda::Group>;

template <typename Form> const Form* as(const Term& term) { return std::get_if<Form>(&term.form); }
template <typename Form> bool is(const Term& term) { return as<Form>(term) != nullptr; }

const Term* make(Unit& unit, decltype(Term::form) form, Position position);

/// `body` inside one `let` for each group, of which the first is outermost.
const Term* within(Unit& unit, const Groups& groups, const Term* body, Position position);

/// It is `term` itself if no child changes.
const Term* map_children(Unit& unit, const Term& term, const std::function<const Term*(const Term*)>& map);
const Term* with_child(Unit& unit, const Term& term, std::size_t index, const Term* child);

/// Plugs `replacement` into the context that `whole` is for its node `part`.
const Term* replace(Unit& unit, const Term& whole, const Term* part, const Term* replacement);
const Term* substitute(Unit& unit, const Term& term, const Bindings& bindings);

std::vector<Name> free_names(const Unit& unit, const Term& term);

/// What a printer printed, with a space for each line break.
std::string on_one_line(std::string_view text);

/// A unit with no source and no names of its own, in which constructors mean what they do in `symbols`.
std::unique_ptr<Unit> scratch_unit(const Symbols& symbols);

struct Snapshot {
  std::unique_ptr<Unit> unit;
  const Term* term = nullptr;
  std::vector<Name> origins; ///< For each name, the one that it is a copy of.
};

/// A copy that shares no node and no binder. Its names have the texts that `spelling` gives, if there is one. Throws
/// TooLarge.
Snapshot snapshot(const Symbols& symbols, const Term& term, NamePrinter* spelling = nullptr);

} // namespace picalc::steps
