#pragma once

// What travels inside TLS. docs/protocol.md gives the layout, under "Frames".

#include "net/transport/links.hpp"

#include <array>
#include <chrono>
#include <string_view>

namespace picalc::net {

/// A peer broke the protocol. `what()` is a clause about it, such as "it sent an empty frame".
class PeerFault : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

enum class FrameKind : std::uint16_t { Data, Heartbeat, Hello, Welcome, Refusal };

struct Frame {
  FrameKind kind = FrameKind::Data;
  /// Of data: where it goes, on its way to the root, and where it came from, on its way from the root.
  NodeId node = root_node;
  std::string body;
};

inline constexpr std::size_t frame_header_size = 8;

void append_frame_header(std::string& bytes, FrameKind kind, NodeId node, std::size_t body_size);

/// Finds the frames in a stream, however it is cut up.
class FrameDecoder {
public:
  /// Takes bytes from the front of `input` until a frame is whole or none are left. Throws PeerFault on a bad header,
  /// before it allocates, and is of no use afterwards.
  std::optional<Frame> next(std::string_view& input);

  [[nodiscard]] bool in_mid_frame() const { return header_filled_ != 0; }

private:
  bool fill_header(std::string_view& input);
  void start_frame();

  std::array<char, frame_header_size> header_{};
  std::size_t header_filled_ = 0;
  std::size_t body_size_ = 0;
  Frame frame_;
};

/// The body of the root's first frame.
struct Hello {
  std::uint32_t version = protocol_version;
  NodeId node = 1;
  NodeId count = 2;
  std::chrono::milliseconds patience{};

  [[nodiscard]] std::string encode() const;
  /// Of another version, only `version` is read. Throws PeerFault.
  static Hello decode(std::string_view body);
};

} // namespace picalc::net
