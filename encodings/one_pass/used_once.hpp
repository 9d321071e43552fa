#pragma once

#include "encodings/one_pass/calls.hpp"

#include <unordered_set>

namespace picalc::encodings::one_pass {

/// The parameters of private functions and join points whose arguments are demanded at most once, and so need no
/// update. Such a parameter occurs at most once on any path, outside any λ or loop, and there it is either demanded or
/// passed to another such parameter. A delayed term may do that, since it too runs at most once.
std::unordered_set<Name> find_parameters_used_once(const lambda::Term& program, const Calls& calls);

} // namespace picalc::encodings::one_pass
