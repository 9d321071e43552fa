#include "driver/cli/cluster_options.hpp"

#include "driver/cli/options.hpp"
#include "driver/host/quantities.hpp"
#include "driver/host/usage_error.hpp"

#include <charconv>
#include <ranges>

namespace picalc::cli {
namespace {

constexpr unsigned most_spawned = 256;

net::Address parse_address(std::string_view option, std::string_view text) {
  try {
    return net::Address::parse(text);
  } catch (const std::invalid_argument& error) {
    throw host::UsageError("{} takes HOST:PORT: {}", option, error.what());
  }
}

std::vector<net::Address> parse_nodes(std::string_view text) {
  std::vector<net::Address> nodes;
  for (const auto word : std::views::split(text, ',')) {
    nodes.push_back(parse_address("--nodes", std::string_view(word.begin(), word.end())));
    if (nodes.back().port == 0) {
      throw host::UsageError("--nodes needs the port that `picalc node` printed, not 0");
    }
  }
  if (nodes.empty() || nodes.size() + most_spawned >= net::most_nodes) {
    throw host::UsageError("--nodes takes from 1 to {} addresses, between commas", net::most_nodes - most_spawned - 1);
  }
  return nodes;
}

unsigned parse_spawned(std::string_view text) {
  unsigned count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size() || count > most_spawned) {
    throw host::UsageError("--spawn takes a number from 0 to {}, not `{}`", most_spawned, text);
  }
  return count;
}

std::chrono::milliseconds parse_patience(const std::string& text) {
  const double seconds = host::parse_seconds("--node-timeout", text);
  if (seconds < 0.1 || seconds > 3600) {
    throw host::UsageError("--node-timeout takes from 0.1 to 3600 seconds, not `{}`", text);
  }
  return std::chrono::milliseconds(static_cast<std::int64_t>(seconds * 1000));
}

void add_key(CLI::App& command, driver::ClusterSettings& cluster) {
  add_value(command, "--key", "FILE", "The nodes' shared secret. Default: ~/.config/picalc/key, made on first use",
            [&cluster](const std::string& path) { cluster.key_file = path; });
}

} // namespace

void add_cluster_options(CLI::App& run, driver::ClusterSettings& cluster) {
  CLI::Option* nodes = add_value(run, "--nodes", "HOST:PORT,...", "Also run on these, each a `picalc node`",
                                 [&cluster](const std::string& text) { cluster.nodes = parse_nodes(text); });
  CLI::Option* spawn = add_value(run, "--spawn", "N", "Also run on N nodes that are started here for this run",
                                 [&cluster](const std::string& text) { cluster.spawned = parse_spawned(text); });
  CLI::Option* mpi = run.add_flag("--mpi", cluster.mpi, "Run on the ranks of mpirun")->excludes(nodes, spawn);
  run.get_option("--sequential")->excludes(nodes, spawn, mpi);
  add_key(run, cluster);
  add_value(run, "--node-timeout", "SECONDS", "A node that is silent for this long is lost. Default: 5",
            [&cluster](const std::string& text) { cluster.patience = parse_patience(text); });
}

void add_node_options(CLI::App& node, Invocation& invocation) {
  add_value(node, "--listen", "HOST:PORT", "Default: loopback. Port 0 picks one",
            [&invocation](const std::string& text) { invocation.listen = parse_address("--listen", text); });
  add_key(node, invocation.cluster);
  node.add_flag("--spawned", invocation.is_spawned)->group("");
}

} // namespace picalc::cli
