#pragma once

#include "encodings/steps/operations.hpp"

namespace picalc::steps {

/// What stands in the hole when a term is split into an evaluation context and the rest.
struct Focus {
  enum class Kind : std::uint8_t {
    Answer,    ///< `term` is the value, without the bindings round it.
    Variable,  ///< `term` is needed, and nothing in the context binds it.
    Cycle,     ///< `term` is a variable that is needed for its own value.
    Operation, ///< The operands of `term` are answers.
    Demand,    ///< `term` is `let x = M in E[x]`.
  };

  Kind kind;
  const Term* term;
  const lambda::Binding* binding = nullptr; ///< Of a Demand: `x = M`,
  const Term* occurrence = nullptr;         ///< and the x in E.
};

struct Contraction {
  const char* rule;
  const Term* term;
};

/// A reduction semantics: decompose the term, contract the redex, and plug the result in.
class Rewriting : public Reduction {
public:
  Rewriting(const Unit& unit, const Term& program, const Options& options)
      : now_(snapshot(unit.symbols, program)), options_(options) {}

  Move step() final;
  std::string text() final;

protected:
  [[nodiscard]] virtual Focus decompose(const Term& term) const = 0;
  virtual Contraction contract(const Focus& redex) = 0;

  /// For a calculus that annotates its bindings: how one is written, and which old name each new one stands for.
  [[nodiscard]] virtual std::function<std::string(Name)> keywords() const { return {}; }
  virtual void follow_renaming(const std::vector<Name>& /*origins*/) {}

  [[nodiscard]] Unit& unit() const { return *now_.unit; }
  [[nodiscard]] const Options& options() const { return options_; }

private:
  Snapshot now_;
  const Options& options_;
};

} // namespace picalc::steps
