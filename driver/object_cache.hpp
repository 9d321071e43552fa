#pragma once

#include "driver/request.hpp"

#include <string>

namespace picalc::driver {

struct Compiled {
  std::string object;
  bool cache_hit = false;
};

/// As `compile`, through the user's cache. The key is made from the source, so a hit skips the front end too.
Compiled compile_cached(const Request& request);

/// The same for `compile_parcel`.
Compiled compile_parcel_cached(const std::string& parcel, bool use_cache);

} // namespace picalc::driver
