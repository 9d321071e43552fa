#pragma once

// Frames over TLS over TCP, with a deadline on every phase.
//
// - It belongs to one I/O thread, and lives in a `shared_ptr`. Its callbacks hold one, so its owner may drop it
//   anywhere after `abort`, or in `on_end`.
// - The owner is called only from libuv's callbacks, never from a method that it called, and never after `on_end`.
// - No byte reaches the frame decoder until the peer is authenticated.
//
// Time is counted in ticks. A deadline is ten ticks of a repeating timer, not a reading of the clock. However long this
// process is frozen or starved, that costs one tick, and the socket is read between any two.

#include "net/transport/frames.hpp"
#include "net/transport/io_thread.hpp"
#include "net/transport/tcp.hpp"
#include "net/transport/tls.hpp"

#include <chrono>

namespace picalc::net {

class Connection : public std::enable_shared_from_this<Connection> {
public:
  class Owner {
  public:
    /// Any frame but a heartbeat. It may throw PeerFault, which ends the connection.
    virtual void on_frame(Connection& connection, Frame frame) = 0;
    /// After the frames of one read.
    virtual void on_caught_up() {}
    virtual void on_end(Connection& connection, const std::string& why) = 0;

  protected:
    ~Owner() = default;
  };

  /// It ends after `handshake_time` unless `open` is called.
  Connection(IoThread& io, const TlsContext& tls, Owner& owner, std::chrono::milliseconds handshake_time);

  /// These two return a libuv status. After an error, the owner drops the connection.
  int dial(const Endpoint& endpoint);
  int accept(const Tcp& server);

  /// Ends the greeting and starts the heartbeats.
  void open(Owner& owner, std::chrono::milliseconds patience);
  /// A frame waits for the end of the handshake, and for others that can share its write.
  void send(FrameKind kind, NodeId node, std::string_view body);
  /// Sends what is queued, and ends when the peer closes or after `closing_time`. No more frames are delivered.
  void finish();
  /// Closes at once, without a word to the owner.
  void abort();

  [[nodiscard]] bool reached() const { return reached_; }
  /// Whether TLS has accepted the peer's first message, which takes the key, or a recording of someone who has it.
  [[nodiscard]] bool answered() const { return answered_; }
  /// Whether `finish` was called, even if it has ended since.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] const std::string& peer() const { return peer_; }

private:
  enum class Phase : std::uint8_t { Dialling, Greeting, Open, Finishing, Closed };

  template <typename Raw> static std::shared_ptr<Connection> holding(const Raw* handle) {
    return owner_of<Connection>(handle).shared_from_this();
  }

  void on_connected(int status);
  int start_reading();
  [[nodiscard]] uv_buf_t lend_buffer();
  void on_read(ssize_t count, const char* bytes);
  void shake_hands(std::string_view& input);
  void decrypt(std::string_view input);
  void deliver(std::string_view plain);

  void seal();
  void flush();
  void flush_soon();

  void set_deadline(std::chrono::milliseconds span);
  void on_tick();
  void note_own_pause();
  [[nodiscard]] std::string why_overdue() const;
  [[nodiscard]] std::string why_closed(int status) const;
  void end(const std::string& why);

  [[nodiscard]] bool live() const { return phase_ < Phase::Finishing; }

  IoThread& io_;
  Owner* owner_;
  Tcp socket_;
  Handle<uv_timer_t> timer_;
  TlsSession tls_;
  FrameDecoder decoder_;
  std::string unsealed_;
  std::string peer_;
  Phase phase_ = Phase::Dialling;
  std::size_t handshake_bytes_ = 0;
  bool reached_ = false;
  bool answered_ = false;
  bool finished_ = false;
  bool flush_due_ = false;
  bool sent_since_tick_ = false;

  std::chrono::milliseconds span_{};
  unsigned ticks_ = 0; ///< Since the phase began or, when open, since the peer was heard.
  std::chrono::milliseconds last_tick_{};
  std::chrono::milliseconds own_pause_{}; ///< A recent gap between ticks that outlasted the patience, or zero.
  std::chrono::milliseconds own_pause_end_{};
};

} // namespace picalc::net
