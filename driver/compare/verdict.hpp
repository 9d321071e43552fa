#pragma once

#include "driver/compare/row.hpp"

namespace picalc::compare {

/// What makes a comparison a failure: answers that disagree, a worker that crashed, or a program that fails and has
/// an answer in no cell. Encodings may differ in whether they have an answer, so no other outcome is a fault.
std::vector<std::string> find_faults(const Comparison& comparison);

/// A line for each distinct answer, and each distinct reason why there is none.
std::vector<std::string> remarks(const Comparison& comparison);

} // namespace picalc::compare
