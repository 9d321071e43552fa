#pragma once

// TLS 1.3 with a pre-shared key, from memory to memory: the caller does the I/O.

#include "net/transport/key.hpp"

#include <openssl/types.h>

#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace picalc::net {

/// The most plain text that one record holds.
inline constexpr std::size_t tls_record_size = 16384;

struct FreeTls {
  void operator()(SSL_CTX* context) const;
  void operator()(SSL* session) const;
};

enum class TlsRole : std::uint8_t { Client, Server };

/// The settings that the sessions of one end share. It may go before they do.
class TlsContext {
public:
  /// Throws NetworkError.
  TlsContext(TlsRole role, const Key& key);

private:
  friend class TlsSession;

  TlsRole role_;
  Key key_;
  std::unique_ptr<SSL_CTX, FreeTls> context_;
};

/// OpenSSL points at it, so it does not move. After a PeerFault, only `output`, which may hold an alert, is of use.
class TlsSession {
public:
  explicit TlsSession(const TlsContext& context);
  TlsSession(const TlsSession&) = delete;
  TlsSession& operator=(const TlsSession&) = delete;

  /// Takes the handshake as far as the front of `input` allows. Throws PeerFault.
  void shake_hands(std::string_view& input);
  /// Whether the handshake is over, and the peer has proved that it has the key.
  [[nodiscard]] bool authenticated() const { return authenticated_; }

  /// Decrypts the next record from the front of `input` into `space`. The result is empty once the input is used up,
  /// or the peer has said that it sends no more. Throws PeerFault.
  std::string_view open(std::string_view& input, std::span<char, tls_record_size> space);
  /// Encrypts into `output`. A failure ends the session, and the next `open` reports it.
  void seal(std::string_view plain);
  /// Tells the peer that nothing more comes.
  void say_goodbye();
  [[nodiscard]] bool peer_said_goodbye() const;

  /// What is to be sent. The caller removes what it sends.
  std::string& output() { return output_; }

private:
  friend struct TlsCallbacks;

  void check(int result);

  Key key_;
  std::unique_ptr<SSL, FreeTls> session_;
  std::string_view input_; ///< Only during a call of OpenSSL.
  std::string output_;
  bool authenticated_ = false;
  bool broken_ = false;
};

} // namespace picalc::net
