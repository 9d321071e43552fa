#pragma once

#include "encodings/one_pass/performers.hpp"
#include "picalc/lambda/term.hpp"

#include <unordered_map>
#include <vector>

/// # Chains of strict bindings
///
/// `case e of { v -> b }` is a strict binding, and a *link* of a chain if b is another. A stretch of a chain is forked
/// when it can be cut into branches that each call once and do not mention each other. Here the cut is after `x`:
///
///     case f a of { v -> case v + 1 of { x -> case n - 2 of { b -> case f b of { y -> x * y } } } }
///
/// The links keep their order, and so do their failures. A link with the pattern `_` is there only for its order, so
/// what it waits for never runs beside what follows it. A binding that may perform an effect is no link, and
/// so ends its chain.
namespace picalc::encodings::one_pass {

/// The pattern of a strict binding; null for any other term.
const AnyPattern* strict_binder(const lambda::Term& term);

struct Branch {
  std::vector<const lambda::Term*> links;
  std::vector<Name> results; ///< The names that are used after it; at least one.
};

struct Row {
  std::vector<Branch> branches; ///< At least two.
  const lambda::Term* rest = nullptr;
};

/// Each row, by its first link.
using Rows = std::unordered_map<const lambda::Term*, Row>;

Rows find_rows(const lambda::Term& program, const FactTable& facts, const Performers& performers);

} // namespace picalc::encodings::one_pass
