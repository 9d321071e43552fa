// The frame decoder must find the same frames, and the same fault, however its input is cut up.

#include "net/transport/frames.hpp"

#include <cstdlib>

namespace picalc::net {
namespace {

void require_of_frames(bool holds) {
  if (!holds) {
    std::abort();
  }
}

struct Decoded {
  std::string encoded_again;
  std::string fault;

  bool operator==(const Decoded&) const = default;
};

void check_hello(std::string_view body) {
  const Hello hello = Hello::decode(body);
  require_of_frames(hello.version != protocol_version || (hello.encode() == body && hello.node < hello.count));
}

void decode_piece(FrameDecoder& decoder, std::string_view piece, Decoded& decoded) {
  while (const std::optional<Frame> frame = decoder.next(piece)) {
    require_of_frames(frame->body.size() <= largest_frame);
    append_frame_header(decoded.encoded_again, frame->kind, frame->node, frame->body.size());
    decoded.encoded_again += frame->body;
    if (frame->kind == FrameKind::Hello) {
      check_hello(frame->body);
    }
  }
  require_of_frames(piece.empty());
}

Decoded decode_in_pieces(std::string_view stream, std::size_t piece_size) {
  Decoded decoded;
  FrameDecoder decoder;
  try {
    for (std::size_t start = 0; start < stream.size(); start += piece_size) {
      decode_piece(decoder, stream.substr(start, piece_size), decoded);
    }
    require_of_frames(decoder.in_mid_frame() == (decoded.encoded_again.size() < stream.size()));
  } catch (const PeerFault& fault) {
    decoded.fault = fault.what();
  }
  return decoded;
}

} // namespace
} // namespace picalc::net

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace picalc::net;
  if (size != 0) {
    const std::string_view stream(reinterpret_cast<const char*>(data) + 1, size - 1);
    const Decoded whole = decode_in_pieces(stream, size);
    require_of_frames(stream.starts_with(whole.encoded_again));
    require_of_frames(whole == decode_in_pieces(stream, std::size_t{1} + data[0]));
  }
  return 0;
}
