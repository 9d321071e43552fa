#pragma once

#include "encodings/normal_forms/terms.hpp"

namespace picalc::normal_forms {

/// Names every intermediate result of a call-by-value term, in one pass (Danvy, section 3). Monadic and A-normal form
/// differ only in what they do with a conditional.
class Sequencer {
public:
  /// A context that branches share gets the name `join_text`.
  Sequencer(Unit& unit, const char* join_text) : terms(unit), unit_(unit), join_text_(join_text) {}
  virtual ~Sequencer() = default;

  const Term* run(const Term& term);

protected:
  using Accumulator = std::function<const Term*(const Term* value)>;

  /// What becomes of a term's value, which picks one of the paper's three translations. With neither `rest` nor `join`
  /// the term is in tail position (E).
  struct Context {
    Accumulator rest{};           ///< The code that follows, which is generated once (Ec).
    std::optional<Name> binder{}; ///< The name by which `rest` knows the value, if the program gave it one.
    std::optional<Name> join{};   ///< A function that the value is passed to (Ev).
  };

  const Term* translate(const Term& written, const Context& context);
  const Term* with_value(const Term& term, const Accumulator& rest) { return translate(term, {.rest = rest}); }

  /// Gives `use` a value that is tested.
  virtual const Term* with_scrutinee(const Term& term, const Accumulator& use) = 0;
  /// Goes on to one of two computations, as the condition says.
  virtual const Term* branch(const Term& condition, const Term* consequent, const Term* alternative) = 0;

  Terms terms;

private:
  const Term* give(const Term* value, const Context& context);
  const Term* compute(const Term* computation, const Context& context);
  const Term* shared(const Context& context, const std::function<const Term*(const Context&)>& branches);
  const Term* operate(const Term& term, std::vector<const Term*>& operands, std::size_t next, const Context& context);
  const Term* define(const lambda::Let& let, std::size_t next, const Context& context);
  const Term* select(const lambda::Case& selection, const Context& context);

  Unit& unit_;
  const char* join_text_;
};

} // namespace picalc::normal_forms
