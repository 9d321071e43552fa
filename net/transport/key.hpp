#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

namespace picalc::net {

/// A key file that cannot be read, made or trusted. `what()` names the file and says what to do.
class KeyError : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The secret that the nodes of a cluster share.
struct Key {
  std::array<std::uint8_t, 32> bytes{};

  static Key random();
  /// 64 hex digits, with any white space round them.
  static std::optional<Key> parse(std::string_view text);
  [[nodiscard]] std::string text() const;
};

/// Reads `path`, or else the user's own key file, which it makes on first use. Throws KeyError.
Key load_key(const std::optional<std::filesystem::path>& path);

} // namespace picalc::net
