#pragma once

#include "encodings/one_pass/calls.hpp"
#include "encodings/one_pass/products.hpp"
#include "picalc/strategy.hpp"

#include <unordered_set>

namespace picalc::encodings::one_pass {

/// The parameters of private functions and join points that a lazy strategy passes as values, since every argument for
/// them is a value already. This evaluates nothing earlier than it would have been. The set also has the
/// unboxed fields of which this holds, and the other variables that are bound to values.
std::unordered_set<Name> find_value_parameters(const lambda::Term& program, const Calls& calls,
                                               const Products& products, Strategy strategy);

} // namespace picalc::encodings::one_pass
