#pragma once

#include "net/run/root.hpp"

#include <nlohmann/json.hpp>

namespace picalc::cli {

/// Adds the totals and the list `nodes` to the statistics of a run that used several.
void add_nodes(nlohmann::ordered_json& statistics, const std::vector<net::NodeResult>& nodes);

/// That list as text, without a final newline.
std::string node_table(const nlohmann::ordered_json& nodes);

} // namespace picalc::cli
