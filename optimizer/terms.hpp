#pragma once

// Taking λ-terms apart and putting them together.
//
// Note [The optimiser's terms]
// Passes map terms to terms, and keep to a subset of the core that `normalise` establishes: a Let has one group; there
// is no Not, Seq, `&&` or `||`; every jump is a tail call; and under call-by-value every argument, field and let value
// is a value already, so that the same rules hold under all three strategies. A *strict binding* is
// `case e of { x -> b }`. Binders stay unique, so a term must be cloned to be used twice.

#include "picalc/lambda/subterms.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace picalc::optimizer {

using lambda::Abstraction, lambda::Application, lambda::Binary, lambda::Case, lambda::Construct, lambda::Error,
    lambda::If, lambda::Integer, lambda::Join, lambda::Jump, lambda::Let, lambda::Perform, lambda::Term, lambda::Text,
    lambda::Variable;

using Ref = const Term*;
using Refs = std::vector<Ref>;
using Names = std::vector<Name>;

template <typename Form> const Form* as(Ref term) { return std::get_if<Form>(&term->form); }
template <typename Form> bool is(Ref term) { return as<Form>(term) != nullptr; }

std::optional<Name> name_of(Ref term);
/// A variable, a literal or a constructor without fields: free to copy.
bool is_atom(Ref term);
/// A literal, a λ or a constructor.
bool is_value(Ref term);
/// A `#try` or a `#spawn`: nothing that its operand evaluates may be evaluated outside it.
bool is_enclosure(Ref term);
/// The one arm of a strict binding, or null.
const Arm<Term>* strict_arm(Ref term);

/// Its nodes. It stops counting soon after `limit`.
std::size_t size_of(Ref term, std::size_t limit = SIZE_MAX);

/// A function or a join point.
struct Callable {
  Name name;
  Names parameters;
  Ref body;
};
/// All the λs that `value` starts with.
Callable callable(Name name, Ref value);
/// The points of a Join, or the bindings of a Let if they are all functions; otherwise none.
std::vector<Callable> callables_of(Ref term);
/// For a Let or a Join.
bool is_recursive(Ref term);
Ref scope_of(Ref term);

/// A term as a head and its arguments, perhaps none. The head of a jump is the jump itself.
struct Call {
  Ref head;
  std::optional<Name> target;
  Refs arguments;
  std::vector<Position> positions; ///< Of the application of each argument.
  Ref whole = nullptr;             ///< The term that it was taken from, if any.
};
Call call_of(Ref term);

/// The subterms whose value is the term's own: branches, and the bodies of bindings and of join points.
Refs tails_of(Ref term);

/// Calls `visit` with each term that may give `term` its value and has no tails itself.
template <typename Visit> void for_each_exit(Ref term, Visit&& visit) {
  const Refs tails = tails_of(term);
  if (tails.empty()) {
    visit(term);
  }
  for (const Ref tail : tails) {
    for_each_exit(tail, visit);
  }
}

/// Calls `visit` with the term and all below it, until it returns true.
template <typename Visit> bool any_subterm(Ref term, Visit&& visit) {
  bool found = visit(term);
  lambda::for_each_subterm(*term, [&](Ref subterm) { found = found || any_subterm(subterm, visit); });
  return found;
}

/// Calls `visit` with a reference to each name that the pattern binds.
template <typename Visit> void for_each_binder(Pattern& pattern, Visit&& visit) {
  if (auto* data = std::get_if<ConstructorPattern>(&pattern)) {
    for (Name& field : data->fields) {
      visit(field);
    }
  } else if (auto* any = std::get_if<AnyPattern>(&pattern); any != nullptr && any->name) {
    visit(*any->name);
  }
}

/// The variables that an arithmetic expression, or a variable alone, is sure to demand.
void add_operands(Ref term, Names& names);

class Terms {
public:
  explicit Terms(Unit& unit) : unit_(unit) {}

  template <typename Form> Ref make(Form form, Position position) {
    return unit_.arena.make(Term{std::move(form), position});
  }

  Name fresh(const char* text, Position position) { return unit_.symbols.add(NameInfo{text, position}); }
  Name fresh_like(Name name) { return unit_.symbols.add(NameInfo(unit_.symbols[name])); }
  Names fresh_like(const Names& names);
  [[nodiscard]] std::size_t arity_of(Constructor constructor) const { return unit_.symbols[constructor].arity; }
  [[nodiscard]] const ConstructorInfo& info_of(Constructor constructor) const { return unit_.symbols[constructor]; }
  [[nodiscard]] Hint hint(Name name) const { return unit_.symbols[name].hint; }
  void set_hint(Name name, Hint hint) { unit_.symbols.set_hint(name, hint); }

  Ref variable(Name name) { return make(Variable{name}, unit_.symbols[name].position); }
  Refs variables(const Names& names);
  Ref boolean(bool value, Position position);
  Ref abstract(const Names& parameters, Ref body);
  Ref apply(Ref function, const Refs& arguments, Position position);
  /// A call or a jump like `call`, which may have another target and other arguments.
  Ref rebuild(const Call& call);
  /// `build` of the call. If that has fewer arguments than `arity`, a λ supplies the rest, and those that it has are
  /// named outside the λ, so that they stay shared.
  Ref saturate(Call call, std::size_t arity, const std::function<Ref(Call)>& build);
  Ref let(lambda::Group group, Ref body);
  Ref let(Name name, Ref value, Ref body) { return let({false, {{name, value}}}, body); }
  Ref strict(std::optional<Name> name, Ref value, Ref body);
  Ref join(bool recursive, const std::vector<Callable>& points, Ref body);
  /// A Join if `like` is one, and otherwise a Let.
  Ref define(Ref like, bool recursive, const std::vector<Callable>& callables, Ref body);

  /// A copy of the node, with `rewrite` of each subterm.
  template <typename Rewrite> Ref map(Ref term, Rewrite&& rewrite) {
    const std::size_t first = rewritten_.size();
    bool changed = false;
    lambda::for_each_subterm(*term, [&](Ref subterm) {
      const Ref result = rewrite(subterm);
      rewritten_.push_back(result);
      changed = changed || result != subterm;
    });
    const Ref result = changed ? with_subterms(term, first) : term;
    rewritten_.resize(first);
    return result;
  }

  /// The term with `rewrite` of each of its exits. See `for_each_exit`.
  template <typename Rewrite> Ref map_exits(Ref term, Rewrite&& rewrite) {
    const Refs tails = tails_of(term);
    if (tails.empty()) {
      return rewrite(term);
    }
    std::size_t before_tails = 0;
    lambda::for_each_subterm(*term, [&](Ref /*subterm*/) { ++before_tails; });
    before_tails -= tails.size();
    std::size_t position = 0;
    return map(term, [&](Ref subterm) { return position++ < before_tails ? subterm : map_exits(subterm, rewrite); });
  }

  /// With fresh binders.
  Ref clone(Ref term);

private:
  Ref with_subterms(Ref term, std::size_t first);

  Unit& unit_;
  Refs rewritten_; ///< A stack of the subterms that `map` has finished.
};

/// What the passes share.
struct Workshop {
  Terms terms;
  Strategy strategy;
  /// See Note [Typed programs] in typed/actions.hpp.
  bool is_typed = false;
  /// How many nodes the running pass may still add by copying.
  std::size_t growth = 0;

  bool spend(std::size_t nodes) {
    const bool affordable = nodes <= growth;
    growth -= affordable ? nodes : 0;
    return affordable;
  }
};

} // namespace picalc::optimizer
