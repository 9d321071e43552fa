#pragma once

#include "driver/cluster.hpp"
#include "driver/node_server.hpp"
#include "tests/support/compiled/program.hpp"
#include "tests/support/temporary_directory.hpp"

#include <list>

namespace picalc {

/// No schedule, and no number of nodes, may change an answer.
inline constexpr std::array cluster_schedules{Schedule{1}, Schedule{2}, Schedule{1, kibibyte, true},
                                              Schedule{2, kibibyte, true}};

struct RanOnNodes : Ran {
  std::vector<net::NodeResult> nodes;

  [[nodiscard]] const net::message::Work& work(std::size_t node) const { return nodes.at(node).work.value(); }
};

/// Nodes in this process, on real sockets.
class Cluster {
public:
  /// `count` includes the root.
  Cluster(std::size_t count, const Schedule& schedule, std::size_t max_heap_bytes = 1024 * mebibyte);

  [[nodiscard]] RanOnNodes run(const driver::Request& request, std::int64_t argument = 0) const;

  driver::ClusterSettings settings;

private:
  scheduler::RunOptions options_;
  TemporaryDirectory folder_;
  std::list<driver::NodeServer> servers_;
};

/// On three nodes, with every schedule.
void check_on_nodes(const driver::Request& request, const std::function<void(const RanOnNodes&)>& check);
void check_answer_on_nodes(const driver::Request& request, std::string_view answer);

} // namespace picalc
