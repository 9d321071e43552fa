#include "driver/cli/node_report.hpp"

#include "driver/host/quantities.hpp"

#include <fmt/format.h>

namespace picalc::cli {
namespace {

nlohmann::ordered_json json_of_node(const net::NodeResult& node) {
  nlohmann::ordered_json json{{"address", node.address}, {"lost", node.loss.has_value()}};
  if (const auto& work = node.work) {
    json.update({{"threads", work->threads},
                 {"busy_seconds", static_cast<double>(work->busy_microseconds) / 1e6},
                 {"remote_processes", work->remote_processes},
                 {"stolen_processes", work->stolen_processes},
                 {"retried_processes", work->retried_processes},
                 {"messages_sent", work->messages_sent},
                 {"bytes_sent", work->bytes_sent},
                 {"allocated_bytes", work->allocated_bytes},
                 {"peak_heap_bytes", work->peak_heap_bytes},
                 {"peak_references", work->peak_references}});
  }
  return json;
}

} // namespace

void add_nodes(nlohmann::ordered_json& statistics, const std::vector<net::NodeResult>& nodes) {
  if (nodes.empty()) {
    return;
  }
  nlohmann::ordered_json list;
  net::message::Work total;
  for (const net::NodeResult& node : nodes) {
    list.push_back(json_of_node(node));
    total.remote_processes += node.work ? node.work->remote_processes : 0;
    total.retried_processes += node.work ? node.work->retried_processes : 0;
  }
  statistics["remote_processes"] = total.remote_processes;
  statistics["retried_processes"] = total.retried_processes;
  statistics["nodes"] = list;
}

std::string node_table(const nlohmann::ordered_json& nodes) {
  constexpr auto row = "{:<5} {:<21} {:>7} {:>8} {:>9} {:>7} {:>10} {:>10} {:>10}";
  std::string text =
      fmt::format(row, "node", "address", "threads", "busy s", "processes", "stolen", "messages", "sent", "peak heap");
  for (std::size_t number = 0; number < nodes.size(); ++number) {
    const nlohmann::ordered_json& node = nodes[number];
    const auto address = node.at("address").get<std::string>();
    const auto count = [&](const char* key) { return node.at(key).get<std::uint64_t>(); };
    text += '\n';
    text +=
        node.contains("threads")
            ? fmt::format(row, number, address, count("threads"),
                          fmt::format("{:.3f}", node.at("busy_seconds").get<double>()), count("remote_processes"),
                          count("stolen_processes"), count("messages_sent"), host::format_size(count("bytes_sent")),
                          host::format_size(count("peak_heap_bytes")))
            : fmt::format("{:<5} {:<21} {}", number, address, node.at("lost").get<bool>() ? "lost" : "did not report");
  }
  return text;
}

} // namespace picalc::cli
