#pragma once

#include "net/transport/address.hpp"
#include "net/transport/key.hpp"

#include <memory>
#include <string>
#include <vector>

namespace picalc::driver {

/// Nodes on loopback that last for one run. Each is this executable, as `picalc node --listen 127.0.0.1:0 --spawned`.
///
/// A child reads the key from its standard input, and must exit at the end of it. It must also ask at once for
/// `PR_SET_PDEATHSIG` with SIGKILL, which ends it even while it is stopped. It has a session of its own, so the
/// terminal's signals do not reach it. What it prints after its address goes to this process's standard error.
class SpawnedNodes {
public:
  /// Does not wait for the children. Throws net::NetworkError.
  SpawnedNodes(unsigned count, const net::Key& key, const std::vector<std::string>& extra_options);
  SpawnedNodes(const SpawnedNodes&) = delete;
  SpawnedNodes& operator=(const SpawnedNodes&) = delete;
  /// Kills and reaps them.
  ~SpawnedNodes();

  /// Waits until every child listens. Throws net::NetworkError, with what the child said, if one does not.
  std::vector<net::Address> addresses();

private:
  struct State;
  std::unique_ptr<State> state_;
};

} // namespace picalc::driver
