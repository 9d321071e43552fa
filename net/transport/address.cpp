#include "net/transport/address.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <stdexcept>

namespace picalc::net {
namespace {

[[noreturn]] void reject_address(std::string_view text, std::string_view fault) {
  throw std::invalid_argument(fmt::format("'{}' is not an address: {}", text, fault));
}

std::uint16_t port_in(std::string_view text, std::string_view digits) {
  std::uint16_t port = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), port);
  if (error != std::errc() || end != digits.end()) {
    reject_address(text, "write HOST:PORT, with a port from 0 to 65535");
  }
  return port;
}

std::string host_in(std::string_view text, std::string_view host) {
  if (host.size() > 2 && host.starts_with('[') && host.ends_with(']')) {
    host = host.substr(1, host.size() - 2);
  } else if (host.find(':') != std::string_view::npos) {
    reject_address(text, "an IPv6 address goes in brackets, as in [::1]:7000");
  }
  if (std::ranges::any_of(host, [](unsigned char c) { return c <= ' ' || c == '[' || c == ']'; })) {
    reject_address(text, "the host has a space or a stray bracket");
  }
  return host.empty() ? "127.0.0.1" : std::string(host);
}

} // namespace

Address Address::parse(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  const bool has_host = colon != std::string_view::npos;
  const std::uint16_t port = port_in(text, has_host ? text.substr(colon + 1) : text);
  return {host_in(text, text.substr(0, has_host ? colon : 0)), port};
}

std::string Address::text() const {
  return host.find(':') == std::string::npos ? fmt::format("{}:{}", host, port) : fmt::format("[{}]:{}", host, port);
}

} // namespace picalc::net
