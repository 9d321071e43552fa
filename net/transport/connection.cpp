#include "net/transport/connection.hpp"

#include "net/transport/limits.hpp"

#include <fmt/format.h>

#include <array>

namespace picalc::net {
namespace {

constexpr unsigned ticks_a_deadline = 10;
/// This much is written without waiting for more, while it is still in the cache.
constexpr std::size_t full_write = std::size_t{128} << 10;

std::string in_seconds(std::chrono::milliseconds span) {
  return fmt::format("{:g} s", std::chrono::duration<double>(span).count());
}

/// The last heartbeat before a pause may be two ticks old.
bool outlasts_patience(std::chrono::milliseconds pause, std::chrono::milliseconds patience) {
  return pause > patience - 2 * patience / ticks_a_deadline;
}

std::chrono::milliseconds monotonic_now() { return std::chrono::milliseconds(uv_hrtime() / 1'000'000); }

} // namespace

Connection::Connection(IoThread& io, const TlsContext& tls, Owner& owner, std::chrono::milliseconds handshake_time)
    : io_(io), owner_(&owner), socket_(make_handle(uv_tcp_init, io.loop(), this)),
      timer_(make_handle(uv_timer_init, io.loop(), this)), tls_(tls) {
  uv_tcp_nodelay(socket_.get(), 1);
  set_deadline(handshake_time);
}

int Connection::dial(const Endpoint& endpoint) {
  auto* request = new uv_connect_t{};
  const int status = uv_tcp_connect(request, socket_.get(), endpoint.get(), [](uv_connect_t* raw, int result) {
    const std::unique_ptr<uv_connect_t> done(raw);
    if (uv_is_closing(reinterpret_cast<uv_handle_t*>(done->handle)) == 0) {
      holding(done->handle)->on_connected(result);
    }
  });
  if (status != 0) {
    delete request;
  }
  return status;
}

int Connection::accept(const Tcp& server) {
  const int status = uv_accept(as_stream(server), as_stream(socket_));
  return status != 0 ? status : start_reading();
}

void Connection::open(Owner& owner, std::chrono::milliseconds patience) {
  owner_ = &owner;
  phase_ = Phase::Open;
  set_deadline(patience);
}

void Connection::finish() {
  if (!live()) {
    return;
  }
  seal();
  tls_.say_goodbye();
  flush();
  // Reading goes on: to close with bytes unread would reset the connection, and lose what is still on its way.
  end_writing(socket_);
  phase_ = Phase::Finishing;
  finished_ = true;
  set_deadline(closing_time);
}

void Connection::abort() {
  flush();
  phase_ = Phase::Closed;
  socket_.reset();
  timer_.reset();
}

void Connection::end(const std::string& why) {
  abort();
  owner_->on_end(*this, why);
}

// Reading

void Connection::on_connected(int status) {
  status = status != 0 ? status : start_reading();
  if (status != 0) {
    end(uv_strerror(status));
    return;
  }
  on_read(0, nullptr); // The client speaks first.
}

int Connection::start_reading() {
  phase_ = Phase::Greeting;
  reached_ = true;
  peer_ = peer_address(socket_).text();
  return uv_read_start(
      as_stream(socket_),
      [](uv_handle_t* handle, std::size_t, uv_buf_t* buffer) { *buffer = owner_of<Connection>(handle).lend_buffer(); },
      [](uv_stream_t* stream, ssize_t count, const uv_buf_t* buffer) {
        holding(stream)->on_read(count, buffer->base);
      });
}

uv_buf_t Connection::lend_buffer() {
  const std::span<char> space = io_.read_buffer();
  const std::size_t size = tls_.authenticated() ? space.size() : most_handshake_bytes - handshake_bytes_;
  return uv_buf_init(space.data(), static_cast<unsigned>(size));
}

void Connection::on_read(ssize_t count, const char* bytes) {
  io_.note_awake();
  if (count < 0) {
    end(why_closed(static_cast<int>(count)));
    return;
  }
  try {
    std::string_view input(bytes, static_cast<std::size_t>(count));
    if (!tls_.authenticated()) {
      shake_hands(input);
    }
    if (tls_.authenticated()) {
      decrypt(input);
    }
  } catch (const PeerFault& fault) {
    end(fault.what());
  }
}

void Connection::shake_hands(std::string_view& input) {
  handshake_bytes_ += input.size();
  tls_.shake_hands(input);
  if (!tls_.authenticated() && handshake_bytes_ >= most_handshake_bytes) {
    throw PeerFault(fmt::format("it sent {} bytes without proving that it has the key", most_handshake_bytes));
  }
  answered_ = answered_ || !tls_.output().empty();
  flush();
}

void Connection::decrypt(std::string_view input) {
  std::array<char, tls_record_size> space;
  while (live()) {
    const std::string_view plain = tls_.open(input, space);
    if (plain.empty()) {
      break;
    }
    deliver(plain);
  }
  if (live() && tls_.peer_said_goodbye()) {
    end(why_closed(UV_EOF));
  } else if (live()) {
    owner_->on_caught_up();
  }
}

void Connection::deliver(std::string_view plain) {
  if (phase_ == Phase::Open) {
    ticks_ = 0;
  }
  while (live() && !plain.empty()) {
    std::optional<Frame> frame = decoder_.next(plain);
    if (frame && frame->kind != FrameKind::Heartbeat) {
      io_.note_traffic();
      owner_->on_frame(*this, std::move(*frame));
    }
  }
}

// Writing

void Connection::send(FrameKind kind, NodeId node, std::string_view body) {
  if (!live()) {
    return;
  }
  append_frame_header(unsealed_, kind, node, body.size());
  // Whole records go to TLS from where they are. Only what shares a record with another frame is copied.
  while (tls_.authenticated() && unsealed_.size() + body.size() >= tls_record_size) {
    const std::string_view part = body.substr(0, tls_record_size - std::min(unsealed_.size(), tls_record_size));
    body.remove_prefix(part.size());
    if (unsealed_.empty()) {
      tls_.seal(part);
    } else {
      unsealed_ += part;
      seal();
    }
    if (tls_.output().size() >= full_write) {
      flush();
    }
  }
  unsealed_ += body;
  flush_soon();
}

void Connection::seal() {
  if (tls_.authenticated()) {
    tls_.seal(unsealed_);
    unsealed_.clear();
  }
}

void Connection::flush() {
  if (!live()) {
    return;
  }
  seal();
  if (std::string& output = tls_.output(); !output.empty()) {
    write_to(socket_, output);
    output.clear();
    sent_since_tick_ = true;
  }
}

void Connection::flush_soon() {
  if (!std::exchange(flush_due_, true)) {
    io_.defer([self = shared_from_this()] {
      self->flush_due_ = false;
      self->flush();
    });
  }
}

// Time

void Connection::set_deadline(std::chrono::milliseconds span) {
  span_ = span;
  ticks_ = 0;
  last_tick_ = monotonic_now();
  const auto tick = static_cast<std::uint64_t>((span.count() + ticks_a_deadline - 1) / ticks_a_deadline);
  const auto on_timer = [](uv_timer_t* timer) { holding(timer)->on_tick(); };
  uv_update_time(io_.loop());
  uv_timer_start(timer_.get(), on_timer, tick, tick);
}

void Connection::on_tick() {
  // When open, the count starts between two ticks, so the first is only part of one.
  if (++ticks_ >= ticks_a_deadline + (phase_ == Phase::Open ? 1 : 0)) {
    end(why_overdue());
    return;
  }
  if (phase_ == Phase::Open && !sent_since_tick_ && uv_stream_get_write_queue_size(as_stream(socket_)) == 0) {
    send(FrameKind::Heartbeat, root_node, {});
  }
  sent_since_tick_ = false;
  note_own_pause();
}

void Connection::note_own_pause() {
  const std::chrono::milliseconds now = monotonic_now();
  if (outlasts_patience(now - last_tick_, span_)) {
    own_pause_ = now - last_tick_;
    own_pause_end_ = now;
  } else if (now - own_pause_end_ > span_) {
    own_pause_ = {};
  }
  last_tick_ = now;
}

std::string Connection::why_overdue() const {
  switch (phase_) {
  case Phase::Dialling:
    return "it did not answer within " + in_seconds(span_);
  case Phase::Greeting:
    return "it did not finish the handshake within " + in_seconds(span_);
  default:
    return "it was silent for " + in_seconds(span_);
  }
}

std::string Connection::why_closed(int status) const {
  if (phase_ == Phase::Greeting) {
    return "it closed the connection during the handshake";
  }
  if (const auto pause = std::max(own_pause_, monotonic_now() - last_tick_); outlasts_patience(pause, span_)) {
    return "it gave up on this process, which was stopped for " + in_seconds(pause);
  }
  if (decoder_.in_mid_frame()) {
    return "its connection was cut in the middle of a frame";
  }
  if (tls_.peer_said_goodbye()) {
    return "it closed the connection";
  }
  return status == UV_EOF ? "its connection was cut" : fmt::format("its connection was cut ({})", uv_strerror(status));
}

} // namespace picalc::net
