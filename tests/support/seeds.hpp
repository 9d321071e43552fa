#pragma once

#include <cstdint>
#include <vector>

namespace picalc {

/// From 1 to `usual_count`, or fewer under a sanitizer. PICALC_SEEDS=FIRST-LAST replaces them, for a long soak or to
/// repeat one failure.
std::vector<std::uint64_t> chosen_seeds(std::uint64_t usual_count);

} // namespace picalc
