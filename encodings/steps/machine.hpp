#pragma once

// Note [Printing a machine]
// Environments nest in closures and closures in environments, so a state that is written out can be exponentially
// long. Each environment, store and heap therefore has a number, and a line `where ρ2 = ρ1[x = …]` defines it below the
// first state that has it. No two variables have the same text, so each term prints alone, and only once.

#include "encodings/steps/operations.hpp"
#include "encodings/steps/speller.hpp"

#include <deque>
#include <map>
#include <optional>
#include <unordered_map>

namespace picalc::steps {

/// An environment, which gives each variable a place in a table of the machine. Null is the empty one.
struct Scope {
  std::size_t number;
  const Scope* outer;
  std::vector<Name> variables;
  std::size_t first_place; ///< The places of the other variables follow it.
};

struct Closure {
  const Term* term;
  const Scope* scope;
};

/// What the abstract machines share. The whole state is the redex, so nothing is marked.
class Machine : public Reduction {
public:
  Machine(const Unit& unit, const Term& program, const Options& options);

  Move step() final;
  std::string text() final { return state() + definitions_; }

protected:
  /// A term that waits for the value of its child `hole`. The operands before that are values.
  struct Frame {
    Closure waiting;
    std::size_t hole;
  };

  virtual Move transition() = 0;
  virtual std::string state() = 0;

  [[nodiscard]] Unit& unit() const { return *program_.unit; }
  [[nodiscard]] const Term* program() const { return program_.term; }
  [[nodiscard]] const Options& options() const { return options_; }
  Name fresh(const NameInfo& like) { return unit().symbols.add(speller_.fresh(like)); }

  /// As `share_fields`. The same data gets the same variables each time.
  const Term* shared(const Term& data, const KeepsField& keeps);

  /// `outer` with the variables of `bindings`, at the places from `first_place` on.
  const Scope* extend(const Scope* outer, const Bindings& bindings, std::size_t first_place);
  static std::optional<std::size_t> place_of(const Term& variable, const Scope* scope);

  /// On one line, with `[]` for the child `hole`.
  const std::string& show(const Term* term, std::optional<std::size_t> hole = std::nullopt);
  static std::string show(const Scope* scope) { return numbered("ρ", scope == nullptr ? 0 : scope->number); }
  static std::string numbered(const char* letter, std::size_t number);

  void define(const std::string& name, const std::string& meaning);
  void define(const Scope& scope, const std::function<std::string(std::size_t place)>& show_place);

private:
  Snapshot program_;
  const Options& options_;
  Speller speller_;
  std::deque<Scope> scopes_;
  std::unordered_map<const Term*, const Term*> shared_;
  std::map<std::pair<const Term*, std::optional<std::size_t>>, std::string> shown_;
  std::string definitions_; ///< Those that the last step made.
};

/// Whether the term is a `let` whose values are in the scope of its variables.
bool is_recursive(const Term& term);

} // namespace picalc::steps
