#pragma once

#include "native/emit/expressions.hpp"

namespace picalc::native {

/// Ends the block with the test of a Case. Returns a block for each arm, null if the arm cannot match.
std::vector<Label> emit_match(Module& module, Activation& code, ExpressionEmitter& expressions, const ir::Exit& exit,
                              const Operand& scrutinee);

/// Binds the names of a pattern that has matched.
void bind_pattern(Operands& operands, const Pattern& pattern, const Operand& scrutinee);

/// Whether the test needs the scrutinee's word.
bool needs_word(const ir::Exit& exit, const Operand& scrutinee);

} // namespace picalc::native
