// A node's side of the greeting.
//
// - A `Door` is made, run and destroyed on the I/O thread.
// - A connection is a stranger until its hello is accepted, and then belongs to a star.
// - One connection is accepted in each turn of the loop. So a root whose first message has arrived is answered before
//   a flood can push it out, and from then on idle strangers go first.

#include "net/transport/limits.hpp"
#include "net/transport/sockets.hpp"
#include "net/transport/star.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace picalc::net {
namespace {

/// Passes on a few lines a second, and counts the rest.
class RefusalLog {
public:
  explicit RefusalLog(std::function<void(const std::string&)> sink) : sink_(std::move(sink)) {}

  void note(const Connection& connection, std::string_view why) {
    if (const auto now = std::chrono::steady_clock::now(); now - second_start_ >= std::chrono::seconds(1)) {
      second_start_ = now;
      lines_ = 0;
    }
    if (!sink_ || lines_ == most_log_lines_a_second) {
      ++skipped_;
      return;
    }
    ++lines_;
    const std::string others = skipped_ == 0 ? "" : fmt::format(" (and {} more that are not shown)", skipped_);
    skipped_ = 0;
    sink_(fmt::format("turned away {}: {}{}", connection.peer(), why, others));
  }

private:
  std::function<void(const std::string&)> sink_;
  std::chrono::steady_clock::time_point second_start_;
  unsigned lines_ = 0;
  std::size_t skipped_ = 0;
};

class Door final : Connection::Owner {
public:
  Door(const std::shared_ptr<IoThread>& io, const SocketOptions& options, Listener::Handlers handlers)
      : io_(io), tls_(TlsRole::Server, options.key), handshake_time_(handshake_time(options.patience)),
        serve_(std::move(handlers.serve)), log_(std::move(handlers.log)),
        turn_(make_handle(uv_check_init, io->loop(), this)) {}
  Door(const Door&) = delete;
  Door& operator=(const Door&) = delete;

  ~Door() {
    for (const auto& stranger : strangers_) {
      stranger->abort();
    }
    for (const auto& run : runs_) {
      if (const auto star = run.lock()) {
        star->abandon("this node stopped listening");
      }
    }
  }

  /// On the first endpoint that allows it. Returns the port.
  std::uint16_t listen(const Address& address, const std::vector<Endpoint>& endpoints) {
    int status = 0;
    for (const Endpoint& endpoint : endpoints) {
      status = listen_on(endpoint);
      if (status == 0) {
        return local_address(server_).port;
      }
      if (status == UV_EADDRINUSE) {
        break; // Roots would try this endpoint first, and reach whoever has it.
      }
    }
    throw NetworkError(fmt::format("cannot listen on {}: {}", address.text(), uv_strerror(status)));
  }

private:
  int listen_on(const Endpoint& endpoint) {
    server_ = make_handle(uv_tcp_init, io_->loop(), this);
    const int status = uv_tcp_bind(server_.get(), endpoint.get(), 0);
    return status != 0 ? status : uv_listen(as_stream(server_), SOMAXCONN, on_knock);
  }

  /// libuv takes no more connections until this one is accepted.
  static void on_knock(uv_stream_t* server, int status) {
    if (status == 0) {
      uv_check_start(owner_of<Door>(server).turn_.get(), [](uv_check_t* turn) { owner_of<Door>(turn).accept(); });
    }
  }

  void accept() {
    uv_check_stop(turn_.get());
    if (strangers_.size() == most_strangers) {
      push_one_out();
    }
    Owner& owner = *this;
    auto connection = std::make_shared<Connection>(*io_, tls_, owner, handshake_time_);
    if (connection->accept(server_) == 0) {
      strangers_.push_back(std::move(connection));
    }
  }

  void push_one_out() {
    const auto idle = std::ranges::find(strangers_, false, &Connection::answered);
    const auto victim = take(idle != strangers_.end() ? **idle : *strangers_.front());
    victim->abort();
    log_.note(*victim, fmt::format("{} connections were waiting to be authenticated", most_strangers));
  }

  std::shared_ptr<Connection> take(Connection& connection) {
    auto held = connection.shared_from_this();
    std::erase(strangers_, held);
    return held;
  }

  void on_frame(Connection& connection, Frame frame) override {
    if (frame.kind != FrameKind::Hello) {
      throw PeerFault("it did not start with a hello");
    }
    const Hello hello = Hello::decode(frame.body);
    if (hello.version != protocol_version) {
      refuse(connection, fmt::format("the node speaks protocol version {} and the root speaks version {}; run the same "
                                     "picalc on both",
                                     protocol_version, hello.version));
    } else if (count_runs() >= most_runs) {
      refuse(connection, fmt::format("the node already serves {} runs, which is its limit", most_runs));
    } else {
      welcome(connection, hello);
    }
  }

  void on_end(Connection& connection, const std::string& why) override {
    take(connection);
    if (!connection.finished()) {
      log_.note(connection, why);
    }
  }

  std::size_t count_runs() {
    std::erase_if(runs_, [](const auto& run) {
      const auto star = run.lock();
      return !star || star->closed();
    });
    return runs_.size();
  }

  void refuse(Connection& connection, const std::string& why) {
    log_.note(connection, why);
    connection.send(FrameKind::Refusal, root_node, why);
    connection.finish();
  }

  void welcome(Connection& connection, const Hello& hello) {
    const auto star = std::make_shared<Star>(hello.node, hello.count, std::vector{connection.peer()});
    connection.send(FrameKind::Welcome, root_node, {});
    star->attach(root_node, take(connection), hello.patience);
    runs_.push_back(star);
    serve_(Star::links(io_, star));
  }

  std::shared_ptr<IoThread> io_;
  TlsContext tls_;
  std::chrono::milliseconds handshake_time_;
  std::function<void(std::unique_ptr<Links>)> serve_;
  RefusalLog log_;
  Tcp server_;
  Handle<uv_check_t> turn_;
  std::vector<std::shared_ptr<Connection>> strangers_; ///< Oldest first.
  std::vector<std::weak_ptr<Star>> runs_;
};

} // namespace

struct Listener::State {
  std::shared_ptr<IoThread> io = std::make_shared<IoThread>();
  Address address;
  std::unique_ptr<Door> door;
};

Listener::Listener(const Address& address, const SocketOptions& options, Handlers handlers)
    : state_(std::make_unique<State>()) {
  const std::vector<Endpoint> endpoints = resolve(address);
  state_->io->call([&] {
    auto door = std::make_unique<Door>(state_->io, options, std::move(handlers));
    state_->address = {address.host, door->listen(address, endpoints)};
    state_->door = std::move(door);
  });
}

Listener::~Listener() {
  state_->io->call([this] { state_->door.reset(); });
}

Address Listener::address() const { return state_->address; }

} // namespace picalc::net
