#pragma once

// A process as bytes, for other nodes. Its printed form would not do: errors must name places in the user's source,
// and every node must number the names alike.

#include "native/compile.hpp"

#include <memory>
#include <string>

namespace picalc::driver {

struct Parcel {
  std::unique_ptr<Unit> unit;
  const pi::Process* process;
  native::Options options;
};

// Both need the deep stack.

std::string wrap_parcel(const Unit& unit, const pi::Process& process, const native::Options& options);

/// Throws a std::exception unless the bytes are a closed process that passes pi::check.
Parcel open_parcel(const std::string& bytes);

} // namespace picalc::driver
