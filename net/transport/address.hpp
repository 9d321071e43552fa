#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace picalc::net {

struct Address {
  std::string host; ///< A name, or an IPv4 or IPv6 address without brackets.
  std::uint16_t port = 0;

  /// `HOST:PORT` or `[IPV6]:PORT`; `:PORT` and `PORT` mean loopback. Throws std::invalid_argument, with the fault.
  static Address parse(std::string_view text);
  [[nodiscard]] std::string text() const;
};

} // namespace picalc::net
