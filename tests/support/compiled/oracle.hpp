#pragma once

#include "picalc/outcome.hpp"
#include "tests/support/compiled/program.hpp"

#include <cstdint>
#include <optional>
#include <string>

/// What the reference semantics say, and whether compiled code agrees. Every program gets the one argument 0.
namespace picalc::oracle {

/// Nothing if the strategy refuses the program, or it runs out of fuel.
std::optional<Outcome> evaluate(const std::string& program, Strategy strategy);
Outcome reduce(const std::string& process, std::uint64_t seed = 0);

/// A failure must name the expected place in `file`, unless that is empty.
void check_run(const Ran& ran, const Outcome& expected, const std::string& file);

/// Every strategy, mode and schedule against the evaluator. Returns how many strategies it could judge: the
/// others refuse the program, or run out of fuel.
int check_lambda_program(const std::string& program);

/// With and without channel analysis, on every schedule.
void check_process(const std::string& process, const Outcome& expected);

} // namespace picalc::oracle
