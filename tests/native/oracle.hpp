#pragma once

#include "picalc/outcome.hpp"
#include "tests/support/program.hpp"

#include <cstdint>
#include <string>

/// What the reference semantics say, and whether compiled code agrees. Every program gets the one argument 0.
namespace picalc::oracle {

Outcome reduce(const std::string& process, std::uint64_t seed = 0);

/// Every strategy, mode and schedule against the evaluator. Returns how many strategies it could judge: the
/// others refuse the program, or run out of fuel.
int check_lambda_program(const std::string& program);

/// With and without channel analysis, on every schedule.
void check_process(const std::string& process, const Outcome& expected);

} // namespace picalc::oracle
