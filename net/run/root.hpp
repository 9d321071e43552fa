#pragma once

// Starting a run on several nodes.

#include "net/run/mailbox.hpp"
#include "scheduler/run.hpp"

namespace picalc::net {

struct NodeResult {
  std::string address;
  std::optional<std::string> loss{};   ///< Why it was lost, if it was.
  std::optional<message::Work> work{}; ///< None if it did not say.
};

struct ClusterResult : scheduler::RunResult {
  std::vector<NodeResult> nodes; ///< By NodeId.
};

struct RootOptions {
  std::string code;           ///< What the other nodes compile.
  std::vector<NodeId> places; ///< As in message::Offer.
  bool limits_heaps = false;  ///< The other nodes' heaps may be no larger than this one's.
  bool wants_reports = false;
};

class Root {
public:
  /// Returns once every node has compiled the program. Throws NetworkError.
  Root(Links& links, const scheduler::Image& image, RootOptions root_options, scheduler::RunOptions options);

  /// `timeout_seconds` is what is left of the limit by now.
  ClusterResult run(double timeout_seconds);

private:
  void prepare_nodes();
  void gather_reports(ClusterResult& result);

  Links& links_;
  const scheduler::Image& image_;
  RootOptions root_options_;
  scheduler::RunOptions options_;
  Mailbox mailbox_;
};

} // namespace picalc::net
