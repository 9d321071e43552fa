#include "tests/net/cluster.hpp"

#include <cstdlib>

namespace picalc {
namespace {

/// Through the cache, each program is compiled once however many nodes run it.
void use_own_cache() {
  static const TemporaryDirectory cache;
  static const int status = setenv("PICALC_CACHE_DIR", cache.path().c_str(), 1);
  REQUIRE(status == 0);
}

} // namespace

Cluster::Cluster(std::size_t count, const Schedule& schedule, std::size_t max_heap_bytes)
    : options_(within(max_heap_bytes, on(schedule))) {
  use_own_cache();
  const net::Key key = net::Key::random();
  settings.key_file = folder_ / "key";
  settings.patience = std::chrono::seconds(60);
  write_file(*settings.key_file, key.text());
  std::filesystem::permissions(*settings.key_file, std::filesystem::perms::owner_read);
  while (servers_.size() + 1 < count) {
    settings.nodes.push_back(
        servers_.emplace_back(driver::NodeServer::Settings{{"127.0.0.1", 0}, {key}, options_}).address());
  }
}

RanOnNodes Cluster::run(const driver::Request& request, std::int64_t argument) const {
  std::string output;
  scheduler::RunOptions options = options_;
  options.arguments = {argument};
  options.captured_output = &output;
  const std::string context = std::to_string(servers_.size() + 1) + " nodes, " + settings_of(options) + ", " +
                              settings_of(request) + "\n" + request.bytes;
  INFO(context);
  driver::ClusterRun run(request, settings, {.spawned_options = {}, .wants_reports = true}, nullptr);
  std::optional<net::ClusterResult> result;
  while (!result) {
    run.prepare(options);
    result = run.run(options.timeout_seconds);
  }
  const scheduler::RunResult& own = *result;
  return {{{own, output}, context + "\n" + own.message}, result->nodes};
}

void check_on_nodes(const driver::Request& request, const std::function<void(const RanOnNodes&)>& check) {
  for (const Schedule& schedule : cluster_schedules) {
    const RanOnNodes ran = Cluster(3, schedule).run(request);
    INFO(ran.context);
    check(ran);
  }
}

void check_answer_on_nodes(const driver::Request& request, std::string_view answer) {
  check_on_nodes(request, [&](const RanOnNodes& ran) { ran.check_answer(answer); });
}

} // namespace picalc
