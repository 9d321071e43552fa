#include "driver/object_cache.hpp"

#include "driver/pipeline.hpp"
#include "native/cache.hpp"

#include <utility>

namespace picalc::driver {
namespace {

native::CacheKey key_of(const Request& request) {
  // With this binding a new field of Request does not compile until someone has decided whether it is in the key.
  const auto& [name, bytes, language, strategy, mode, normalize, analyse_channels, check_stages] = request;
  const std::string options{
      static_cast<char>(language),  static_cast<char>(strategy),         static_cast<char>(mode),
      static_cast<char>(normalize), static_cast<char>(analyse_channels), static_cast<char>(check_stages)};
  // The name counts because the code's messages quote it.
  return native::CacheKey({name, bytes, options});
}

} // namespace

Compiled compile_cached(const Request& request) {
  const auto cache = native::Cache::of_user();
  if (!cache) {
    return {.object = compile(request)};
  }
  const native::CacheKey key = key_of(request);
  if (auto object = cache->find(key)) {
    return {.object = std::move(*object), .cache_hit = true};
  }
  Compiled compiled{.object = compile(request)};
  cache->store(key, compiled.object);
  return compiled;
}

} // namespace picalc::driver
