#pragma once

// Note [Thunks]
// A thunk stands for `x(j). new g. (M | g(w). (j<w> | !x(i). i<w>))` (Maurer, Fig. 37). Its header goes one way:
//
//   code  ->  claimed  ->  (claimed and awaited)  ->  Evaluated, Failed or Alias
//
// The one input is the claim, a compare-and-swap unless the thunk is private; only its winner reads the captures, and
// the collector no longer does. Later demands wait. A waiter sets the awaited bit and enters the table under the
// table's mutex; the owner writes the result, swaps the header, and looks in the table only if it saw that bit.
// Claims, and most updates, are compiled code: see native/emit/thunks.cpp.

#include "scheduler/worker.hpp"

#include <mutex>
#include <unordered_map>

namespace picalc::scheduler {

/// The tasks that wait for thunks under evaluation, and those set aside until one of their thunks is needed.
struct Waiting {
  std::mutex mutex; ///< Guards both, unless the world is stopped.
  std::unordered_multimap<Value, Value> tasks_by_thunk;
  std::vector<Value> shelf;
};

/// See Note [Names and thunks on other nodes] in network.hpp.
inline Word away_header(const Image& image) { return bits(image.stubs.demand) | claimed_bit; }
inline bool is_away(const Image& image, Header header) { return (header.word & ~awaited_bit) == away_header(image); }
/// Makes a thunk away, if its header is still `fresh`.
bool claim_to_move(Worker& worker, Value thunk, Header fresh);

/// Ends a claim. `kind` is Evaluated, Failed or Alias.
void settle(Worker& worker, Value thunk, Kind kind, Value result);

/// Ends the claim on `inner`, whose result will be that of `outer`, unless a task waits for it.
bool make_alias(Worker& worker, Value inner, Value outer);

/// Request::Demand
void demand(Worker& worker);

} // namespace picalc::scheduler
