#include "driver/cli/commands.hpp"
#include "driver/host/usage_error.hpp"
#include "driver/node_server.hpp"
#include "net/run/serve.hpp"

#include <sys/prctl.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

namespace picalc::cli {
namespace {

/// A signal ends the whole node, not one of its runs.
scheduler::RunOptions options_of_node(const host::RunSettings& settings) {
  scheduler::RunOptions options = host::run_options(settings);
  options.catch_interrupt = false;
  return options;
}

/// See SpawnedNodes.
net::Key key_from_parent() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  std::string line;
  std::getline(std::cin, line);
  const std::optional<net::Key> key = net::Key::parse(line);
  if (!key) {
    throw host::UsageError("--spawned is for the nodes of `picalc run --spawn`");
  }
  return *key;
}

} // namespace

host::ExitCode node(const Invocation& invocation) {
  const host::RunSettings settings = host::with_environment(invocation.settings);
  const net::Key key = invocation.is_spawned ? key_from_parent() : net::load_key(invocation.cluster.key_file);
  scheduler::RunOptions options = options_of_node(settings);
  if (!settings.max_heap_bytes && !invocation.is_spawned) {
    options.max_heap_bytes /= 2; // The limit is for each run, and there may be several.
  }
  const driver::NodeServer server(
      {invocation.listen, {key}, options, !invocation.no_cache, [](const std::string& line) {
         host::print_message("picalc: " + line);
       }});
  print_result("listening on " + server.address().text() + '\n');
  if (invocation.is_spawned) {
    std::cin.ignore(std::numeric_limits<std::streamsize>::max());
    _exit(0); // Without waiting for a compilation.
  }
  while (true) {
    pause();
  }
}

host::ExitCode serve_rank(const Invocation& invocation, net::Links& links) {
  net::Programs programs(driver::parcel_compiler(!invocation.no_cache));
  net::serve(links, programs, options_of_node(host::with_environment(invocation.settings)));
  return host::ExitCode::Success;
}

} // namespace picalc::cli
