#pragma once

#include "optimizer/optimize.hpp"
#include "picalc/outcome.hpp"

#include <string>

namespace picalc {

/// The printed result, with the checker run after every pass.
std::string optimized(const std::string& program, Strategy strategy = Strategy::Need,
                      optimizer::Passes passes = optimizer::all_passes);

optimizer::Passes only(std::initializer_list<optimizer::Pass> passes);

/// Equal up to renaming.
void check_becomes(const std::string& program, const std::string& expected,
                   optimizer::Passes passes = optimizer::all_passes);

/// By the reference evaluator, with the argument 0: the same output, the same failure at the same place, and if the
/// program runs out of fuel, no answer that it would not have given. Returns the original's outcome, unless the
/// strategy refuses it.
std::optional<Outcome> check_same_outcome(const std::string& program, Strategy strategy,
                                          optimizer::Passes passes = optimizer::all_passes);

/// As a typed program. A parameter `world` is that of an action, `Done` is an action's result, `Pair` is alone in its
/// type, and names that end in `Inlined` or `Kept` have the hints Inline and NoInline.
std::string optimized_typed(const std::string& program, optimizer::Passes passes = optimizer::all_passes);

/// The same answer if the program has one, and otherwise none.
void check_same_answer_typed(const std::string& program, optimizer::Passes passes = optimizer::all_passes);

} // namespace picalc
