#include "driver/node_server.hpp"

#include "driver/object_cache.hpp"
#include "native/loader.hpp"
#include "net/run/serve.hpp"

namespace picalc::driver {

net::Programs::Compiler parcel_compiler(bool use_cache) {
  return [use_cache](const std::string& parcel) {
    const auto loaded = std::make_shared<native::LoadedProgram>(compile_parcel_cached(parcel, use_cache).object);
    return net::Programs::Program(loaded, &loaded->image());
  };
}

NodeServer::NodeServer(const Settings& settings)
    : settings_(settings), programs_(parcel_compiler(settings.use_cache)),
      listener_(settings.address, settings.sockets,
                {[this](std::unique_ptr<net::Links> links) { start(std::move(links)); }, settings.log}) {}

void NodeServer::start(std::unique_ptr<net::Links> links) {
  runs_.remove_if([](const auto& run) { return run.wait_for(std::chrono::seconds(0)) == std::future_status::ready; });
  try {
    runs_.push_back(std::async(std::launch::async, [this, waiting = std::move(links)]() mutable {
      const std::unique_ptr<net::Links> own = std::move(waiting); // Closed here, not when the future goes.
      net::serve(*own, programs_, settings_.run);
    }));
  } catch (const std::system_error& error) {
    settings_.log(std::string("cannot start a thread for a run: ") + error.what());
  }
}

} // namespace picalc::driver
