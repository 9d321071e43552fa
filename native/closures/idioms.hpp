#pragma once

// Procedures of a form that the runtime or the emitter can do better with.

#include "native/closures/usage.hpp"

#include <optional>
#include <vector>

namespace picalc::native {

struct Selection {
  Name data;
  Constructor constructor;
  std::size_t field;
};

/// What a thunk takes from a variable, if given one constructor it only demands a field, as `fst pair` does.
std::optional<Selection> selection_of(const ir::Procedure& thunk, const Usage& usage);

/// The variable that a frame demands before it does anything else.
std::optional<Name> first_demand(const ir::Procedure& frame);

/// Whether a thunk is so small, and so free of calls and effects, that trying it costs less than allocating it.
bool is_cheap(const ir::Procedure& thunk);

/// The blocks on the short ways from a server's entry to a return, which only compute with its parameters and test
/// numbers. Empty if there is no such way.
std::vector<const ir::Block*> base_cases_of(const ir::Procedure& server, const Usage& usage);

/// A measure of the code for a block and its arms, without the procedures in it. It stops counting past `limit`.
std::size_t size_of(const ir::Block& block, std::size_t limit);

} // namespace picalc::native
