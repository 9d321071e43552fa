#include "driver/object_cache.hpp"

#include "driver/pipeline.hpp"
#include "native/cache.hpp"

#include <fmt/core.h>

#include <utility>

namespace picalc::driver {
namespace {

native::CacheKey key_of(const Request& request) {
  // With this binding a new field of Request does not compile until someone has decided whether it is in the key.
  const auto& [name, bytes, language, strategy, mode, normalize, passes, analyse_channels, check_stages, files] =
      request;
  const std::string options{
      static_cast<char>(language),  static_cast<char>(strategy),         static_cast<char>(mode),
      static_cast<char>(normalize), static_cast<char>(analyse_channels), static_cast<char>(check_stages)};
  std::string others;
  for (const auto& [path, text] : files) {
    others += fmt::format("{} {} {}{}", path.size(), text.size(), path, text);
  }
  // The name counts because the code's messages quote it.
  return native::CacheKey({name, bytes, options, passes.to_string(), others});
}

template <typename Compile> Compiled through_cache(const native::CacheKey& key, Compile compile) {
  const auto cache = native::Cache::of_user();
  if (auto object = cache ? cache->find(key) : std::nullopt) {
    return {.object = std::move(*object), .cache_hit = true};
  }
  Compiled compiled{.object = compile()};
  if (cache) {
    cache->store(key, compiled.object);
  }
  return compiled;
}

} // namespace

Compiled compile_cached(const Request& request) {
  return through_cache(key_of(request), [&] { return compile(request); });
}

Compiled compile_parcel_cached(const std::string& parcel, bool use_cache) {
  const auto compile = [&] { return compile_parcel(parcel); };
  return use_cache ? through_cache(native::CacheKey({parcel}), compile) : Compiled{compile()};
}

} // namespace picalc::driver
