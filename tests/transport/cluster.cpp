#include "tests/transport/cluster.hpp"

namespace picalc::net {

SocketOptions test_options(std::chrono::milliseconds patience) {
  static const Key key = Key::random();
  return {key, patience};
}

Address loopback(std::uint16_t port) { return {"127.0.0.1", port}; }

std::string failure_to_join(const std::vector<Address>& nodes, const SocketOptions& options) {
  try {
    connect(nodes, options);
  } catch (const NetworkError& error) {
    return error.what();
  }
  return "it joined";
}

template <typename Item> void TestNode::put(std::deque<Item>& items, Item item) {
  const std::lock_guard lock(mutex_);
  items.push_back(std::move(item));
  changed_.notify_all();
}

TestNode::TestNode(const Address& address, const SocketOptions& options) {
  listener_.emplace(address, options,
                    Listener::Handlers{.serve = [this](std::unique_ptr<Links> links) { put(runs_, std::move(links)); },
                                       .log = [this](const std::string& line) { put(log_, line); }});
}

std::string TestNode::next_complaint() {
  const std::string line = take(log_);
  CHECK(line.starts_with("turned away 127.0.0.1:"));
  return line.substr(line.find(": ") + 2);
}

std::size_t TestNode::complaints_waiting() {
  const std::lock_guard lock(mutex_);
  return log_.size();
}

ScriptedPeer::ScriptedPeer(LoopbackSocket socket, TlsRole role)
    : socket_(std::move(socket)), tls_(TlsContext(role, test_options().key)) {
  for (std::string_view input;; input = more_input()) {
    tls_.shake_hands(input);
    sealed_ = std::string(input);
    socket_.write(std::exchange(tls_.output(), {}));
    if (tls_.authenticated()) {
      return;
    }
  }
}

void ScriptedPeer::send_bytes(std::string_view bytes) {
  tls_.seal(bytes);
  socket_.write(std::exchange(tls_.output(), {}));
}

void ScriptedPeer::send(FrameKind kind, NodeId node, std::string_view body) {
  std::string bytes;
  append_frame_header(bytes, kind, node, body.size());
  send_bytes(bytes.append(body));
}

Frame ScriptedPeer::receive() {
  for (;;) {
    std::string_view plain = plain_;
    std::optional<Frame> frame = decoder_.next(plain);
    plain_ = std::string(plain);
    if (frame && frame->kind != FrameKind::Heartbeat) {
      return std::move(*frame);
    }
    if (plain_.empty()) {
      std::array<char, tls_record_size> space;
      std::string_view input = more_input();
      plain_ = tls_.open(input, space);
      sealed_ = std::string(input);
    }
  }
}

std::string_view ScriptedPeer::more_input() {
  if (sealed_.empty()) {
    sealed_ = socket_.read_some();
  }
  REQUIRE(!sealed_.empty());
  return sealed_;
}

} // namespace picalc::net
