#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/strategy.hpp"
#include "picalc/unit.hpp"

#include <array>
#include <bitset>
#include <string_view>

namespace picalc::optimizer {

enum class Pass : std::uint8_t {
  Simplify,
  Arity,
  Specialise,
  Deforest,
  Common,
  FloatOut,
  FloatIn,
  Contify,
  Constructors,
  Products,
  Strictness,
  Cheap
};

/// As the command line has them, in the order of Pass.
inline constexpr std::array<std::string_view, 12> pass_names{"simplify",     "arity",     "specialise", "deforest",
                                                             "cse",          "float-out", "float-in",   "contify",
                                                             "constructors", "products",  "strictness", "cheap"};

using Passes = std::bitset<pass_names.size()>;
inline constexpr Passes all_passes{~0ULL};

struct Options {
  Strategy strategy = Strategy::Need;
  bool sparks = true; ///< Otherwise `par a b` is b.
  Passes passes = all_passes;
  bool checks = false; ///< Runs lambda::check after every pass.
  /// The program is well typed and its exceptions are imprecise, as in Haskell. See docs/optimizer.md.
  bool is_typed = false;
};

/// A term with the same output and the same failure under the strategy, that repeats no work. It needs the deep stack.
const lambda::Term* optimize(Unit& unit, const lambda::Term& term, const Options& options);

} // namespace picalc::optimizer
