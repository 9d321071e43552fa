#pragma once

namespace picalc::scheduler {

struct Machine;

/// Just after a collection: ends the run with a failure unless everything reachable is a well-formed live object, and
/// every old object that points to a young one is remembered.
void validate_heap(Machine& machine);

} // namespace picalc::scheduler
