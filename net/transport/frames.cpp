#include "net/transport/frames.hpp"

#include "net/transport/limits.hpp"

#include <boost/endian/conversion.hpp>
#include <fmt/format.h>

#include <utility>

namespace picalc::net {
namespace {

constexpr std::size_t hello_size = 16;

void append_u32(std::string& bytes, std::uint32_t number) {
  boost::endian::native_to_little_inplace(number);
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

std::uint32_t u32_at(const char* bytes) {
  return boost::endian::load_little_u32(reinterpret_cast<const unsigned char*>(bytes));
}

std::string_view take_front(std::string_view& input, std::size_t most) {
  const std::string_view front = input.substr(0, most);
  input.remove_prefix(front.size());
  return front;
}

void check_frame_header(FrameKind kind, std::size_t size) {
  if (kind > FrameKind::Refusal) {
    throw PeerFault(fmt::format("it sent a frame of unknown kind {}", static_cast<unsigned>(kind)));
  }
  const std::size_t limit = kind == FrameKind::Data ? largest_frame : largest_control_frame;
  if (size > limit) {
    throw PeerFault(fmt::format("it sent a frame of {} bytes, and the limit is {}", size, limit));
  }
  if (kind == FrameKind::Data && size == 0) {
    throw PeerFault("it sent an empty frame");
  }
}

bool in_range(const Hello& hello) {
  return hello.node != root_node && hello.node < hello.count && hello.count <= most_nodes &&
         hello.patience >= least_patience && hello.patience <= most_patience;
}

} // namespace

void append_frame_header(std::string& bytes, FrameKind kind, NodeId node, std::size_t body_size) {
  static_assert(most_nodes <= 1U << 16);
  append_u32(bytes, static_cast<std::uint32_t>(body_size));
  append_u32(bytes, static_cast<std::uint32_t>(kind) | node << 16);
}

std::optional<Frame> FrameDecoder::next(std::string_view& input) {
  if (header_filled_ < header_.size()) {
    if (!fill_header(input)) {
      return std::nullopt;
    }
    start_frame();
  }
  frame_.body += take_front(input, body_size_ - frame_.body.size());
  if (frame_.body.size() < body_size_) {
    return std::nullopt;
  }
  header_filled_ = 0;
  return std::exchange(frame_, {});
}

bool FrameDecoder::fill_header(std::string_view& input) {
  const std::string_view part = take_front(input, header_.size() - header_filled_);
  header_filled_ += part.copy(&header_[header_filled_], part.size());
  return header_filled_ == header_.size();
}

void FrameDecoder::start_frame() {
  body_size_ = u32_at(header_.data());
  const std::uint32_t kind_and_node = u32_at(&header_[4]);
  frame_.kind = static_cast<FrameKind>(kind_and_node & 0xFFFF);
  frame_.node = kind_and_node >> 16;
  check_frame_header(frame_.kind, body_size_);
  frame_.body.reserve(body_size_);
}

std::string Hello::encode() const {
  std::string body;
  for (const std::uint32_t field : {version, node, count, static_cast<std::uint32_t>(patience.count())}) {
    append_u32(body, field);
  }
  return body;
}

Hello Hello::decode(std::string_view body) {
  if (body.size() >= sizeof(version) && u32_at(&body.front()) != protocol_version) {
    return {.version = u32_at(&body.front())};
  }
  if (body.size() == hello_size) {
    const Hello hello{
        .node = u32_at(&body[4]), .count = u32_at(&body[8]), .patience = std::chrono::milliseconds(u32_at(&body[12]))};
    if (in_range(hello)) {
      return hello;
    }
  }
  throw PeerFault("it sent a malformed hello");
}

} // namespace picalc::net
