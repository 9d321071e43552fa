#include "net/transport/star.hpp"

#include <fmt/format.h>

#include <cassert>
#include <future>
#include <utility>

namespace picalc::net {

class Star::StarLinks final : public Links {
public:
  StarLinks(std::shared_ptr<IoThread> io, std::shared_ptr<Star> star) : io_(std::move(io)), star_(std::move(star)) {}

  ~StarLinks() override {
    star_->inbox_.on_arrival({});
    const auto closed = std::make_shared<std::promise<void>>();
    const std::future<void> done = closed->get_future();
    // The star holds itself, through this function, until it is closed.
    io_->post([star = star_, closed] { star->close([star, closed] { closed->set_value(); }); });
    if (!io_->is_current()) {
      done.wait();
    }
  }

  [[nodiscard]] NodeId self() const override { return star_->self_; }
  [[nodiscard]] NodeId count() const override { return star_->count_; }

  [[nodiscard]] std::string address(NodeId node) const override {
    return node < star_->addresses_.size() ? star_->addresses_[node] : fmt::format("node {}", node);
  }

  void send(NodeId to, std::string frame) override {
    assert(to < count() && to != self() && !frame.empty() && frame.size() <= largest_frame);
    const std::size_t bytes = frame.size();
    // The job that closes the star comes later, so a plain pointer will do.
    io_->post([star = star_.get(), to, body = std::move(frame)]() mutable { star->send(to, std::move(body)); }, bytes);
  }

  std::optional<Event> receive() override { return star_->inbox_.receive(); }
  void on_arrival(std::function<void()> notify) override { star_->inbox_.on_arrival(std::move(notify)); }

private:
  std::shared_ptr<IoThread> io_;
  std::shared_ptr<Star> star_;
};

Star::Star(NodeId self, NodeId count, std::vector<std::string> addresses)
    : self_(self), count_(count), addresses_(std::move(addresses)) {
  for (NodeId node = 0; node < addresses_.size(); ++node) {
    spokes_.emplace_back(*this, node);
  }
}

std::unique_ptr<Links> Star::links(std::shared_ptr<IoThread> io, std::shared_ptr<Star> star) {
  return std::make_unique<StarLinks>(std::move(io), std::move(star));
}

void Star::attach(NodeId node, std::shared_ptr<Connection> connection, std::chrono::milliseconds patience) {
  Spoke& spoke = spokes_[node];
  spoke.connection = std::move(connection);
  spoke.connection->open(spoke, patience);
  ++connected_;
  for (const Frame& frame : std::exchange(spoke.early, {})) {
    spoke.connection->send(frame.kind, frame.node, frame.body);
  }
}

void Star::abandon(const std::string& why) {
  for (Spoke& spoke : spokes_) {
    if (spoke.connection) {
      spoke.connection->abort();
      lose(spoke, why);
    }
  }
}

void Star::send(NodeId to, std::string body) {
  if (self_ == root_node) {
    pass_on(to, root_node, std::move(body));
  } else {
    pass_on(root_node, to, std::move(body));
  }
}

void Star::route(NodeId neighbour, Frame frame) {
  if (frame.kind != FrameKind::Data) {
    throw PeerFault("it sent a greeting in the middle of the run");
  }
  const NodeId from = self_ == root_node ? neighbour : frame.node;
  const NodeId to = self_ == root_node ? frame.node : self_;
  if (frame.node >= count_ || from == to) {
    throw PeerFault(fmt::format("it sent a frame from node {} to node {}, in a run of {}", from, to, count_));
  }
  if (to == self_) {
    inbox_.add(Event::Kind::Frame, from, std::move(frame.body));
  } else {
    pass_on(to, from, std::move(frame.body));
  }
}

void Star::pass_on(NodeId neighbour, NodeId label, std::string body) {
  Spoke& spoke = spokes_[neighbour];
  if (spoke.connection) {
    spoke.connection->send(FrameKind::Data, label, body);
  } else if (!spoke.lost) {
    spoke.early.push_back({FrameKind::Data, label, std::move(body)});
  }
}

/// It may drop the last reference to the star.
void Star::lose(Spoke& spoke, const std::string& why) {
  spoke.connection.reset();
  spoke.lost = true;
  --connected_;
  inbox_.add(Event::Kind::Lost, spoke.node, why);
  inbox_.publish();
  report_if_closed();
}

void Star::close(std::function<void()> on_closed) {
  closing_ = true;
  on_closed_ = std::move(on_closed);
  for (const Spoke& spoke : spokes_) {
    if (spoke.connection) {
      spoke.connection->finish();
    }
  }
  report_if_closed();
}

void Star::report_if_closed() {
  if (on_closed_ && connected_ == 0) {
    std::exchange(on_closed_, {})();
  }
}

} // namespace picalc::net
