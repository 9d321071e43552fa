#pragma once

#include "scheduler/statistics.hpp"

#include <string>
#include <vector>

namespace picalc::cli {

/// The spans in the Chrome trace format, which Perfetto opens: one track for each worker.
std::string chrome_trace(const std::vector<scheduler::Span>& spans);

} // namespace picalc::cli
