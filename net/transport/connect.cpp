// The root's side of the greeting.
//
// - Dialers are made, run and destroyed on the I/O thread.
// - `Joining::outcome_` is set once: by the last welcome, or by the first failure.

#include "net/transport/limits.hpp"
#include "net/transport/sockets.hpp"
#include "net/transport/star.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>

namespace picalc::net {
namespace {

/// What the dialers of one run share.
class Joining {
public:
  Joining(IoThread& thread, Star& centre, const SocketOptions& options, NodeId nodes)
      : io(thread), star(centre), tls(TlsRole::Client, options.key), count(nodes),
        patience(std::clamp(options.patience, least_patience, most_patience)), awaited_(nodes - 1) {}

  void note_welcome() {
    if (awaited_ != 0 && --awaited_ == 0) {
      outcome_.set_value({});
    }
  }

  void note_failure(const std::string& message) {
    if (std::exchange(awaited_, 0) != 0) {
      outcome_.set_value(message);
    }
  }

  /// Returns the first failure, if there was one.
  std::optional<std::string> wait() { return count == 1 ? std::nullopt : result_.get(); }

  IoThread& io;
  Star& star;
  const TlsContext tls;
  const NodeId count;
  const std::chrono::milliseconds patience;

private:
  NodeId awaited_;
  std::promise<std::optional<std::string>> outcome_;
  std::future<std::optional<std::string>> result_ = outcome_.get_future();
};

/// A peer's words go to the user's terminal.
std::string printable_refusal(std::string text) {
  std::ranges::replace_if(text, [](char c) { return c < ' ' || c > '~'; }, '?');
  return text;
}

/// Tries a node's endpoints in turn until one answers, and hands the connection to the star.
class Dialer final : Connection::Owner {
public:
  Dialer(Joining& joining, NodeId node, const Address& address, std::vector<Endpoint> endpoints)
      : joining_(joining), node_(node), address_(address.text()), endpoints_(std::move(endpoints)) {
    dial_next("it has no address");
  }
  Dialer(const Dialer&) = delete;
  Dialer& operator=(const Dialer&) = delete;
  ~Dialer() { hang_up(); }

private:
  void dial_next(std::string why) {
    while (tried_ < endpoints_.size()) {
      Owner& owner = *this;
      connection_ = std::make_shared<Connection>(joining_.io, joining_.tls, owner, handshake_time(joining_.patience));
      const int status = connection_->dial(endpoints_[tried_++]);
      if (status == 0) {
        const Hello hello{.node = node_, .count = joining_.count, .patience = joining_.patience};
        connection_->send(FrameKind::Hello, root_node, hello.encode());
        return;
      }
      why = uv_strerror(status);
      hang_up();
    }
    joining_.note_failure(fmt::format("cannot reach the node at {}: {}", address_, why));
  }

  void hang_up() {
    if (connection_) {
      std::exchange(connection_, {})->abort();
    }
  }

  void on_frame(Connection&, Frame frame) override {
    if (frame.kind == FrameKind::Refusal) {
      throw PeerFault(printable_refusal(std::move(frame.body)));
    }
    if (frame.kind != FrameKind::Welcome) {
      throw PeerFault("it did not answer the hello");
    }
    joining_.star.attach(node_, std::move(connection_), joining_.patience);
    joining_.note_welcome();
  }

  void on_end(Connection& connection, const std::string& why) override {
    if (connection.reached()) {
      joining_.note_failure(fmt::format("cannot join the node at {}: {}", address_, why));
    } else {
      dial_next(why);
    }
  }

  Joining& joining_;
  NodeId node_;
  std::string address_;
  std::vector<Endpoint> endpoints_;
  std::size_t tried_ = 0;
  std::shared_ptr<Connection> connection_;
};

void join_all(Joining& joining, const std::vector<Address>& nodes) {
  std::vector<std::vector<Endpoint>> endpoints(nodes.size());
  std::ranges::transform(nodes, endpoints.begin(), resolve);
  std::deque<Dialer> dialers;
  joining.io.call([&] {
    try {
      for (NodeId i = 0; i < nodes.size(); ++i) {
        dialers.emplace_back(joining, i + 1, nodes[i], std::move(endpoints[i]));
      }
    } catch (...) {
      dialers.clear();
      throw;
    }
  });
  const std::optional<std::string> failure = joining.wait();
  joining.io.call([&] { dialers.clear(); });
  if (failure) {
    throw NetworkError(*failure);
  }
}

} // namespace

std::unique_ptr<Links> connect(const std::vector<Address>& nodes, const SocketOptions& options) {
  if (nodes.size() >= most_nodes) {
    throw NetworkError(fmt::format("a run may have {} nodes, and this one has {}", most_nodes, nodes.size() + 1));
  }
  std::vector<std::string> addresses{"this process"};
  std::ranges::transform(nodes, std::back_inserter(addresses), &Address::text);
  const auto count = static_cast<NodeId>(addresses.size());
  const auto io = std::make_shared<IoThread>();
  const auto star = std::make_shared<Star>(root_node, count, std::move(addresses));
  std::unique_ptr<Links> links = Star::links(io, star);
  Joining joining(*io, *star, options, count);
  join_all(joining, nodes);
  return links;
}

} // namespace picalc::net
