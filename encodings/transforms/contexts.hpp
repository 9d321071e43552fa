#pragma once

#include "encodings/transforms/program.hpp"

#include <cstdint>
#include <vector>

/// The evaluation contexts of Danvy and Nielsen: `E ::= [] | E[[] e] | E[v []]`.
namespace picalc::transforms {

struct Frame {
  enum class Hole : std::uint8_t { Function, Argument };

  Hole hole;
  const Term* other;
};

/// The innermost frame is last. A context is used once, so it is moved and never copied.
using Context = std::vector<Frame>;

/// `E[function focus]`, where both are values. If there is no function, `focus` is a statement, or a value in `[]`.
struct Decomposition {
  Context context;
  const Term* function;
  const Term* focus;
};

/// The decomposition of `E[e]`, found without making that term (Definition 2).
Decomposition refocus(const Program& program, const Term& e, Context context);

} // namespace picalc::transforms
