#include "driver/cluster.hpp"

#include "driver/object_cache.hpp"
#include "driver/pipeline.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <numeric>

namespace picalc::driver {
namespace {

/// Nodes that are all spawned get their key through a pipe, so they can do without a file that cannot be made.
net::Key key_for(const ClusterSettings& settings) {
  try {
    return net::load_key(settings.key_file);
  } catch (const net::KeyError&) {
    if (settings.key_file || !settings.nodes.empty()) {
      throw;
    }
    return net::Key::random();
  }
}

} // namespace

ClusterRun::ClusterRun(const Request& request, const ClusterSettings& settings, const Choices& choices,
                       std::unique_ptr<net::Links> mpi_links)
    : can_start_again_(request.language != Dialect::Process && !settings.mpi),
      root_options_{make_parcel(request), {}, choices.limits_heaps, choices.wants_reports}, addresses_(settings.nodes),
      links_(std::move(mpi_links)) {
  if (!links_) {
    socket_options_ = {key_for(settings), settings.patience};
  }
  if (settings.spawned > 0) {
    spawned_.emplace(settings.spawned, socket_options_.key, choices.spawned_options);
  }
  const Compiled compiled = compile_parcel_cached(root_options_.code, choices.use_cache);
  cache_hit_ = compiled.cache_hit;
  program_.emplace(compiled.object);
  if (spawned_) {
    std::ranges::move(spawned_->addresses(), std::back_inserter(addresses_));
  }
  nodes_.resize(links_ ? links_->count() : 1 + addresses_.size());
  root_options_.places.resize(nodes_.size());
  std::iota(root_options_.places.begin(), root_options_.places.end(), net::root_node);
}

/// A lost node keeps its number, so `nodes` and the answer stay the same.
void ClusterRun::connect() {
  std::vector<net::Address> left;
  for (std::size_t place = 1; place < nodes_.size(); ++place) {
    if (!nodes_[place].loss) {
      left.push_back(addresses_[place - 1]);
    }
    root_options_.places[place] = nodes_[place].loss ? net::most_nodes : left.size();
  }
  links_ = net::connect(left, socket_options_);
}

void ClusterRun::prepare(scheduler::RunOptions options) {
  options.skipped_bytes = output_bytes_;
  try {
    if (!links_) {
      connect();
    }
    root_.emplace(*links_, program_->image(), root_options_, options);
  } catch (const net::NetworkError& error) {
    if (describe_losses().empty()) {
      throw;
    }
    // Nodes often fail together. This one alone is sure to give the answer.
    for (net::NodeResult& node : std::span(nodes_).subspan(1)) {
      node.loss = node.loss.value_or(fmt::format("the run could not start again on all nodes: {}", error.what()));
    }
    connect();
    root_.emplace(*links_, program_->image(), root_options_, options);
  }
}

void ClusterRun::absorb(net::ClusterResult& attempt) {
  const std::uint64_t retried = nodes_.front().work.value_or(net::message::Work{}).retried_processes;
  for (std::size_t place = 0; place < nodes_.size(); ++place) {
    if (const net::NodeId node = root_options_.places[place]; node != net::most_nodes) {
      nodes_[place] = attempt.nodes[node];
    }
  }
  nodes_.front().work->retried_processes += retried;
  output_bytes_ = std::max(output_bytes_, attempt.output_bytes);
  earlier_seconds_ = attempt.statistics.run_seconds += earlier_seconds_;
}

std::string ClusterRun::describe_losses() const {
  std::string text;
  for (std::size_t place = 0; place < nodes_.size(); ++place) {
    if (const net::NodeResult& node = nodes_[place]; node.loss) {
      text += fmt::format("\npicalc: lost node {} at {}: {}", place, node.address, *node.loss);
    }
  }
  return text;
}

std::optional<net::ClusterResult> ClusterRun::run(double timeout_seconds) {
  net::ClusterResult attempt = root_->run(timeout_seconds);
  root_.reset();
  links_.reset();
  const bool lost_any = std::ranges::any_of(attempt.nodes, [](const auto& node) { return node.loss.has_value(); });
  absorb(attempt);
  // A failure of the program's own comes again in the next attempt.
  const bool wants_restart = attempt.outcome == scheduler::Outcome::Failed && lost_any && can_start_again_;
  if (wants_restart && !attempt.had_effects) {
    ++nodes_.front().work->retried_processes;
    return std::nullopt;
  }
  attempt.nodes = nodes_;
  attempt.message += describe_losses();
  attempt.message += wants_restart ? "\npicalc: the program is not started again, as it has done input or output" : "";
  attempt.message.erase(0, attempt.message.find_first_not_of('\n'));
  return attempt;
}

} // namespace picalc::driver
