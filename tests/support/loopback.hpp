#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace picalc {

/// A blocking TCP socket on 127.0.0.1. A wait of more than 20 s throws, as any failure to set one up does.
class LoopbackSocket {
public:
  /// On a free port.
  static LoopbackSocket listening();
  /// Holds a free port, on which connections are refused.
  static LoopbackSocket refusing();
  static LoopbackSocket connected_to(std::uint16_t port);

  LoopbackSocket(LoopbackSocket&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  ~LoopbackSocket();

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] std::uint16_t port() const;
  [[nodiscard]] LoopbackSocket accept() const;

  /// What a closed peer does not take is dropped.
  void write(std::string_view bytes) const;
  /// Waits for some bytes. It is empty only at the end.
  [[nodiscard]] std::string read_some() const;
  void wait_for_end() const;

private:
  explicit LoopbackSocket(int descriptor);
  void wait_for_input() const;

  int descriptor_;
};

} // namespace picalc
