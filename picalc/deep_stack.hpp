#pragma once

#include <functional>

namespace picalc {

/// Runs `work` on a stack that is deep enough for a recursive pass over any term within the limits, waits for it, and
/// rethrows what it throws. Only the pages that are touched take memory. A nested call runs in place.
void on_deep_stack(const std::function<void()>& work);

} // namespace picalc
