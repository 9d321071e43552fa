#pragma once

#include "picalc/cps/term.hpp"
#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// Maurer's deterministic semantics, one step at a time. Terms may be open. Everything here needs the deep stack.
namespace picalc::steps {

enum class Calculus : std::uint8_t {
  Lambda,    ///< Fig. 22, 25 or 34, by the strategy
  Distance,  ///< Fig. 38: call-by-need whatever the strategy
  Annotated, ///< Fig. 39: likewise
  Cps,       ///< Figs. 26 and 36, on the literal transform
  Named,     ///< Fig. 27, on the same after naming
  Machine,   ///< Fig. 33 or 41, by the strategy
  Joins,     ///< Fig. 19: call-by-name whatever the strategy
};

inline constexpr std::size_t max_term_nodes = 100'000;
inline constexpr std::size_t max_state_bytes = std::size_t{4} << 20;

struct Options {
  Calculus calculus = Calculus::Lambda;
  Strategy strategy = Strategy::Need;
  std::uint64_t max_steps = 1'000;
  std::vector<std::int64_t> arguments{};
};

struct Ending {
  enum class Kind : std::uint8_t { Answer, FreeVariable, Failure, DoubleAssignment, OutOfSteps, TooLarge };

  Kind kind = Kind::Answer;
  /// The outermost layer of the answer, such as `<function>` or `Cons _ _`; the variable; or why it failed.
  std::string text{};
  Position position{};
};

struct Trace {
  Ending ending;
  std::string term; ///< The last state. It is empty if that is too large, or if nobody watched.
  std::uint64_t steps = 0;
};

/// Takes the rule's name, and the state before the step with its redex between `«` and `»`. If it is empty, no
/// state is printed.
using OnStep = std::function<void(std::string_view rule, const std::string& term)>;

/// Throws Refusal at an effect, and at recursive data under call-by-value.
Trace trace(Unit& unit, const lambda::Term& program, const Options& options, const OnStep& on_step);

/// The same for a term that is in CPS already, and has only the forms that the literal transform gives a pure program.
Trace trace(const Unit& unit, const cps::Term& term, const Options& options, const OnStep& on_step);

} // namespace picalc::steps
