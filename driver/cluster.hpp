#pragma once

#include "driver/request.hpp"
#include "driver/spawned_nodes.hpp"
#include "native/loader.hpp"
#include "net/run/root.hpp"
#include "net/transport/sockets.hpp"

#include <filesystem>

namespace picalc::driver {

struct ClusterSettings {
  std::vector<net::Address> nodes;
  unsigned spawned = 0;
  bool mpi = false;
  std::optional<std::filesystem::path> key_file;
  std::chrono::milliseconds patience = net::SocketOptions().patience;

  [[nodiscard]] bool is_wanted() const { return !nodes.empty() || spawned > 0 || mpi; }
};

/// A run of one program on this node and others. The functions throw Refusal, net::KeyError and net::NetworkError.
///
/// Pure work that was on a lost node is done again within the run. That fails if the node had the only copy of a value,
/// or had channels; then a λ-program, whose output is always the same, starts again on the nodes that are left;
/// unless it has used a handle.
class ClusterRun {
public:
  struct Choices {
    std::vector<std::string> spawned_options; ///< For `picalc node`.
    bool use_cache = true;
    bool limits_heaps = false;
    bool wants_reports = false;
  };

  /// Starts the nodes that are to be spawned, and compiles the program here. `mpi_links` is null without MPI.
  ClusterRun(const Request& request, const ClusterSettings& settings, const Choices& choices,
             std::unique_ptr<net::Links> mpi_links);

  [[nodiscard]] bool takes_text() const { return scheduler::takes_text(program_->image()); }
  [[nodiscard]] bool cache_hit() const { return cache_hit_; }

  /// Returns once every node is ready to run.
  void prepare(scheduler::RunOptions options);
  /// Returns nothing if the run must be prepared again.
  std::optional<net::ClusterResult> run(double timeout_seconds);

private:
  void connect();
  void absorb(net::ClusterResult& attempt);
  [[nodiscard]] std::string describe_losses() const;

  bool can_start_again_;
  net::SocketOptions socket_options_;
  net::RootOptions root_options_;
  std::vector<net::Address> addresses_;
  std::optional<SpawnedNodes> spawned_;
  std::optional<native::LoadedProgram> program_;
  bool cache_hit_ = false;

  std::unique_ptr<net::Links> links_;
  std::optional<net::Root> root_;
  std::vector<net::NodeResult> nodes_; ///< By the operand of `at`, over all attempts.
  std::size_t output_bytes_ = 0;
  double earlier_seconds_ = 0;
};

} // namespace picalc::driver
