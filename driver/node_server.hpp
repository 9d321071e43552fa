#pragma once

#include "net/run/programs.hpp"
#include "net/transport/sockets.hpp"

#include <future>
#include <list>

namespace picalc::driver {

/// Checks, compiles and loads the parcels that a node is sent.
net::Programs::Compiler parcel_compiler(bool use_cache);

/// Serves each run that a root starts on a thread of its own, for as long as it lives.
class NodeServer {
public:
  struct Settings {
    net::Address address;
    net::SocketOptions sockets;
    scheduler::RunOptions run; ///< The threads and limits of each run.
    bool use_cache = true;
    std::function<void(const std::string&)> log = [](const std::string& /*line*/) {};
  };

  /// Throws net::NetworkError.
  explicit NodeServer(const Settings& settings);

  [[nodiscard]] net::Address address() const { return listener_.address(); }

private:
  void start(std::unique_ptr<net::Links> links);

  Settings settings_;
  net::Programs programs_;
  std::list<std::future<void>> runs_; ///< Only the listener's thread touches it, until that has ended.
  net::Listener listener_;            ///< Last, so that it goes first and the runs lose their roots.
};

} // namespace picalc::driver
