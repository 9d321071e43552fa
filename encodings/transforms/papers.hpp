#pragma once

#include "encodings/transforms/evaluator.hpp"
#include "encodings/transforms/program.hpp"

#include <cstdint>

/// The transformations of Millikin, and of Danvy and Nielsen. Each needs the deep stack, and throws Refusal.
namespace picalc::transforms {

const Term* plotkin(const Program& program);
const Term* danvy_filinski(const Program& program);
const Term* fused(const Program& program, Evaluator::SourceRedexes redexes, std::uint64_t max_steps);
const Term* normalize(Unit& unit, const Term& term, std::uint64_t max_steps);

// These are call-by-value only.
const Term* context_based(const Program& program);
const Term* refocused(const Program& program);
const Term* higher_order(const Program& program);
const Term* defunctionalized(const Program& program);
const Term* tail_conscious(const Program& program);
const Term* fischer(const Program& program);
const Term* sabry_felleisen(const Program& program);

} // namespace picalc::transforms
