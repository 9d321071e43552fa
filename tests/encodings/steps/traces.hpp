#pragma once

#include "encodings/steps/steps.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace picalc::steps {

using Lines = std::vector<std::string>;

inline constexpr const char* example_10 = R"((\x. x x) ((\y. y) (\z. z)))";

/// A whole reduction. Each state is on one line.
struct Recording {
  Lines rules;
  Lines states; ///< One more than there are rules.
  Ending ending;

  /// The rules, with spaces between them.
  [[nodiscard]] std::string rule_text() const;
};

/// `arg 1` is 6.
Recording record(std::string_view program, Calculus calculus, Strategy strategy = Strategy::Need,
                 std::uint64_t max_steps = 1000);

/// The same without printing.
Trace finish(std::string_view program, Calculus calculus, Strategy strategy, std::uint64_t max_steps);

std::string unmarked(std::string state);

/// The calculi that have this strategy.
std::vector<Calculus> calculi_with(Strategy strategy);

} // namespace picalc::steps
