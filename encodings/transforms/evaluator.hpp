#pragma once

#include "encodings/transforms/term_builder.hpp"

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <unordered_map>
#include <variant>
#include <vector>

namespace picalc::transforms {

/// Normalisation by evaluation (Millikin, Figs. 3 and 4), as a builder: the algebra φ, which makes of each construct a
/// function from environments to values. It has the operations of TermBuilder. Arguments are evaluated by need, so it
/// finds the β-normal form of every term that has one, given the steps.
class Evaluator {
  struct Value;
  struct Entry;
  using Environment = const Entry*;
  using Meaning = std::function<Value(Environment)>;

public:
  using Code = const Meaning*;

  enum class SourceRedexes : std::uint8_t { Contract, Keep };

  /// It may take `max_steps` beyond what one pass over the term needs, and then refuses at `position`.
  Evaluator(Unit& unit, Position position, SourceRedexes redexes, std::uint64_t max_steps)
      : unit_(unit), terms_(unit, position), position_(position), redexes_(redexes), max_steps_(max_steps) {}

  Code var(Name name);
  Code lam(Name parameter, Code body);
  Code app(Code function, Code argument);
  Code source_app(Code function, Code argument);
  Code let(Name name, Code value, Code body);
  Code form(Term shape, const std::vector<Code>& parts);
  Code share(Code continuation, const std::function<Code(Name)>& body);

  /// `↓ (code ρ_init)`
  const Term* normal_form(Code code) { return reify({Delayed{code, nullptr}}); }

private:
  /// An argument that has not been needed, or a tail call.
  struct Delayed {
    Code code;
    Environment environment;
  };
  struct Function {
    Name parameter;
    Code body;
    Environment environment;
  };
  /// It makes its term anew for each use, since no two binders may share a name.
  using Residual = std::function<const Term*()>;
  struct Value {
    std::variant<Delayed, Function, Variable, const Residual*> form;
  };

  /// `far` skips outer entries as in a skew-binary list, so that a look-up takes logarithmic time.
  struct Entry {
    mutable Value value;
    std::size_t level;
    Environment outer;
    Environment far;
  };

  class Descent;

  Code meaning(Meaning function) { return &meanings_.emplace_back(std::move(function)); }
  Value residual(Residual make) { return {&residuals_.emplace_back(std::move(make))}; }

  Value evaluate(Value value);
  const Term* reify(Value value);
  const Term* reify_form(Term shape, const std::vector<Code>& parts, Environment environment);

  Environment bind(Environment environment, Name name, Value value);
  Environment bind_fresh(Environment environment, Name& binder);
  Value look_up(Environment environment, Name name);

  void spend(std::uint64_t steps);
  [[noreturn]] void give_up(std::uint64_t limit, const char* measure) const;

  Unit& unit_;
  TermBuilder terms_;
  Position position_;
  SourceRedexes redexes_;
  std::uint64_t max_steps_;
  std::uint64_t steps_ = 0;
  std::uint64_t depth_ = 0;
  std::uint64_t one_pass_ = 0; ///< What the constants of the term cost to write once.
  std::deque<Meaning> meanings_;
  std::deque<Residual> residuals_;
  std::deque<Entry> entries_;
  std::unordered_map<Name, std::size_t> levels_; ///< Scope is static, so a name is always bound at the same level.
};

} // namespace picalc::transforms
