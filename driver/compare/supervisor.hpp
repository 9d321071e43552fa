#pragma once

#include "driver/compare/row.hpp"

namespace picalc::compare {

/// Measures the cells one at a time, each in a worker process, with a progress line if standard error is a terminal.
/// SIGINT or SIGTERM kills the worker, and the rows finished by then are returned. Only `picalc` itself may call this.
Comparison measure(Plan plan);

} // namespace picalc::compare
