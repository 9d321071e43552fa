#pragma once

#include "encodings/transforms/translation.hpp"

namespace picalc::transforms {

/// The base of the transformations that make syntax directly.
using OnePass = Translation<TermBuilder>;

/// A continuation that is applied while the transformation runs: the papers' κ.
using Static = std::function<const Term*(const Term*)>;

template <typename Rules, typename... Choices> const Term* translate(const Program& program, Choices... choices) {
  TermBuilder build(program.unit, program.term->position);
  return Rules(program, build, choices...).computation(*program.term);
}

} // namespace picalc::transforms
