#pragma once

// The limits of the transport over sockets. docs/protocol.md lists them too.

#include <algorithm>
#include <chrono>
#include <cstddef>

namespace picalc::net {

/// What a peer may send before it has proved that it has the key.
inline constexpr std::size_t most_handshake_bytes = 8192;
/// Connections to a listener that are not yet runs. One more pushes an old one out.
inline constexpr std::size_t most_strangers = 256;
/// Of one listener, at once.
inline constexpr std::size_t most_runs = 64;
/// Of a frame that is not a run's data.
inline constexpr std::size_t largest_control_frame = 512;
inline constexpr unsigned most_log_lines_a_second = 10;

inline constexpr std::chrono::milliseconds least_patience{10};
inline constexpr std::chrono::milliseconds most_patience = std::chrono::hours(24);
/// How long the last frames have to leave.
inline constexpr std::chrono::milliseconds closing_time{1000};

/// From the start of a connection to the end of its greeting.
constexpr std::chrono::milliseconds handshake_time(std::chrono::milliseconds patience) {
  return std::clamp<std::chrono::milliseconds>(patience, std::chrono::seconds(2), std::chrono::seconds(10));
}

} // namespace picalc::net
