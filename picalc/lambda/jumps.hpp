#pragma once

#include "picalc/lambda/term.hpp"
#include "picalc/symbols.hpp"

#include <cstdint>
#include <optional>
#include <string>

/// # The rules for jumps
///
/// As in Maurer's Fig. 18, a jump gives its join point exactly its arguments, a join point is not a value, and only
/// tail and evaluation positions lie between a jump and its Join. So the stack at a jump is known from the text.
namespace picalc::lambda {

enum class Place : std::uint8_t {
  Tail,       ///< An arm, a branch, the body of a `let`, a `join` or a join point, the result of `seq` or `par`
  Evaluation, ///< A scrutinee, a condition, the function of an application
  Closed,     ///< Anything else, which no jump may leave
};

/// The place of the immediate subterm that `slot`, a pointer inside `whole`, points to.
Place place_of(const Term& whole, const Term* const& slot);

struct JumpFault {
  Position position;
  std::string message;
};

/// The first breach of the rules.
std::optional<JumpFault> find_jump_fault(const Symbols& symbols, const Term& term);

} // namespace picalc::lambda
