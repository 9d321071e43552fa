#pragma once

#include "encodings/normal_forms/terms.hpp"

namespace picalc::normal_forms {

/// Makes a residual program easier to read: the value of a `let` that is used once moves to its use, where that
/// repeats no work and, under call-by-value, keeps the order of evaluation.
const Term* inline_single_uses(Terms& terms, const Term& term, bool by_value);

} // namespace picalc::normal_forms
