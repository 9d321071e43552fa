#pragma once

#include "driver/cli/invocation.hpp"

#include <CLI/CLI.hpp>

namespace picalc::cli {

/// For `run`, which must already have `--sequential`.
void add_cluster_options(CLI::App& run, driver::ClusterSettings& cluster);

void add_node_options(CLI::App& node, Invocation& invocation);

} // namespace picalc::cli
