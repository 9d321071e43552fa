#include "net/transport/tls.hpp"

#include "net/transport/frames.hpp"

#include <fmt/format.h>
#include <openssl/err.h>
#include <openssl/ssl.h>

#include <array>
#include <new>
#include <utility>

namespace picalc::net {
namespace {

/// It travels in clear, so it says nothing of the key.
constexpr std::string_view key_identity = "picalc";
constexpr const char* cipher_suite = "TLS_AES_128_GCM_SHA256";
constexpr std::array<unsigned char, 2> cipher_suite_code{0x13, 0x01};

std::string openssl_reason(unsigned long error) {
  const char* reason = ERR_reason_error_string(error);
  return reason != nullptr ? reason : "no reason is given";
}

std::string handshake_fault(unsigned long error) {
  switch (ERR_GET_REASON(error)) {
  case SSL_R_BINDER_DOES_NOT_VERIFY:
  // Releases of OpenSSL differ in the alert with which they answer a wrong key.
  case SSL_R_TLSV1_ALERT_DECRYPT_ERROR:
  case SSL_R_SSLV3_ALERT_ILLEGAL_PARAMETER:
    return "it has a different key; every node needs a copy of the same key file";
  case SSL_R_WRONG_VERSION_NUMBER:
  case SSL_R_HTTP_REQUEST:
  case SSL_R_HTTPS_PROXY_REQUEST:
  case SSL_R_PACKET_LENGTH_TOO_LONG:
  case SSL_R_UNKNOWN_PROTOCOL:
    return "it does not speak TLS, so it is not picalc";
  default:
    return fmt::format("it does not speak picalc's TLS 1.3 with a pre-shared key ({})", openssl_reason(error));
  }
}

} // namespace

/// What OpenSSL calls to reach a session's key and buffers.
struct TlsCallbacks {
  static SSL_SESSION* session_with_key(SSL* ssl) {
    const auto& key = static_cast<TlsSession*>(SSL_get_app_data(ssl))->key_.bytes;
    std::unique_ptr<SSL_SESSION, decltype(&SSL_SESSION_free)> session(SSL_SESSION_new(), SSL_SESSION_free);
    const bool made = session && SSL_SESSION_set1_master_key(session.get(), key.data(), key.size()) == 1 &&
                      SSL_SESSION_set_cipher(session.get(), SSL_CIPHER_find(ssl, cipher_suite_code.data())) == 1 &&
                      SSL_SESSION_set_protocol_version(session.get(), TLS1_3_VERSION) == 1;
    return made ? session.release() : nullptr;
  }

  static int offer_key(SSL* ssl, const EVP_MD*, const unsigned char** identity, std::size_t* size,
                       SSL_SESSION** session) {
    *identity = reinterpret_cast<const unsigned char*>(key_identity.data());
    *size = key_identity.size();
    *session = session_with_key(ssl);
    return *session != nullptr ? 1 : 0;
  }

  static int find_key(SSL* ssl, const unsigned char* identity, std::size_t size, SSL_SESSION** session) {
    const bool known = std::string_view(reinterpret_cast<const char*>(identity), size) == key_identity;
    *session = known ? session_with_key(ssl) : nullptr;
    return 1;
  }

  static int read(BIO* bio, char* space, std::size_t size, std::size_t* count) {
    std::string_view& input = static_cast<TlsSession*>(BIO_get_data(bio))->input_;
    *count = input.copy(space, size);
    input.remove_prefix(*count);
    BIO_clear_retry_flags(bio);
    if (*count == 0) {
      BIO_set_retry_read(bio);
    }
    return *count != 0 ? 1 : 0;
  }

  static int write(BIO* bio, const char* bytes, std::size_t size, std::size_t* count) {
    static_cast<TlsSession*>(BIO_get_data(bio))->output_.append(bytes, size);
    *count = size;
    return 1;
  }

  /// OpenSSL's own memory BIOs would cost another copy in each direction.
  static const BIO_METHOD* buffers() {
    static const BIO_METHOD* const method = [] {
      BIO_METHOD* made = BIO_meth_new(BIO_get_new_index() | BIO_TYPE_SOURCE_SINK, "picalc");
      if (made == nullptr) {
        throw std::bad_alloc();
      }
      BIO_meth_set_read_ex(made, read);
      BIO_meth_set_write_ex(made, write);
      BIO_meth_set_ctrl(made, [](BIO*, int command, long, void*) { return command == BIO_CTRL_FLUSH ? 1L : 0L; });
      return made;
    }();
    return method;
  }
};

void FreeTls::operator()(SSL_CTX* context) const { SSL_CTX_free(context); }
void FreeTls::operator()(SSL* session) const { SSL_free(session); }

TlsContext::TlsContext(TlsRole role, const Key& key) : role_(role), key_(key) {
  // An I/O thread may still be at work while the process exits, and no configuration file may loosen what follows.
  OPENSSL_init_ssl(OPENSSL_INIT_NO_ATEXIT | OPENSSL_INIT_NO_LOAD_CONFIG, nullptr);
  context_.reset(SSL_CTX_new(TLS_method()));
  SSL_CTX* const context = context_.get();
  if (context == nullptr || SSL_CTX_set_min_proto_version(context, TLS1_3_VERSION) != 1 ||
      SSL_CTX_set_ciphersuites(context, cipher_suite) != 1 || SSL_CTX_set1_groups_list(context, "X25519") != 1) {
    throw NetworkError(fmt::format("cannot set up TLS 1.3: {}", openssl_reason(ERR_get_error())));
  }
  SSL_CTX_set_num_tickets(context, 0);
  SSL_CTX_set_max_early_data(context, 0);
  SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
  SSL_CTX_set_options(context, SSL_OP_NO_TICKET);
  SSL_CTX_clear_options(context, SSL_OP_ALLOW_NO_DHE_KEX | SSL_OP_ENABLE_MIDDLEBOX_COMPAT);
  if (role == TlsRole::Server) {
    SSL_CTX_set_psk_find_session_callback(context, TlsCallbacks::find_key);
  } else {
    SSL_CTX_set_psk_use_session_callback(context, TlsCallbacks::offer_key);
    // No authority is trusted, so a server that offers a certificate in place of the key fails.
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, nullptr);
  }
}

TlsSession::TlsSession(const TlsContext& context) : key_(context.key_), session_(SSL_new(context.context_.get())) {
  BIO* const bio = session_ ? BIO_new(TlsCallbacks::buffers()) : nullptr;
  if (bio == nullptr) {
    throw std::bad_alloc();
  }
  BIO_set_data(bio, this);
  BIO_set_init(bio, 1);
  SSL_set_bio(session_.get(), bio, bio);
  SSL_set_app_data(session_.get(), this);
  (context.role_ == TlsRole::Server ? SSL_set_accept_state : SSL_set_connect_state)(session_.get());
}

void TlsSession::shake_hands(std::string_view& input) {
  input_ = input;
  const int result = SSL_do_handshake(session_.get());
  input = std::exchange(input_, {});
  check(result);
  if (result == 1 && SSL_session_reused(session_.get()) != 1) {
    throw PeerFault("it did not use the key");
  }
  authenticated_ = result == 1;
}

std::string_view TlsSession::open(std::string_view& input, std::span<char, tls_record_size> space) {
  if (broken_) {
    throw PeerFault("TLS could not encrypt for it");
  }
  // OpenSSL does not read ahead and `space` holds any record, so nothing whole is ever left inside it.
  if (input.empty()) {
    return {};
  }
  std::size_t count = 0;
  input_ = input;
  const int result = SSL_read_ex(session_.get(), space.data(), space.size(), &count);
  input = std::exchange(input_, {});
  check(result);
  return {space.data(), count};
}

void TlsSession::seal(std::string_view plain) {
  std::size_t count = 0;
  if (!broken_ && !plain.empty() && SSL_write_ex(session_.get(), plain.data(), plain.size(), &count) != 1) {
    broken_ = true;
    ERR_clear_error();
  }
}

void TlsSession::say_goodbye() {
  SSL_shutdown(session_.get());
  ERR_clear_error();
}

bool TlsSession::peer_said_goodbye() const { return (SSL_get_shutdown(session_.get()) & SSL_RECEIVED_SHUTDOWN) != 0; }

/// Leaves the thread's queue of errors empty, as `SSL_get_error` needs for the next session.
void TlsSession::check(int result) {
  const int state = result == 1 ? SSL_ERROR_NONE : SSL_get_error(session_.get(), result);
  if (state == SSL_ERROR_NONE || state == SSL_ERROR_WANT_READ || (state == SSL_ERROR_ZERO_RETURN && authenticated_)) {
    return;
  }
  const unsigned long error = ERR_get_error();
  ERR_clear_error();
  throw PeerFault(authenticated_ ? fmt::format("its TLS stream was damaged ({})", openssl_reason(error))
                                 : handshake_fault(error));
}

} // namespace picalc::net
