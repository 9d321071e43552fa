#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace picalc::native {

/// The name of a cache entry: a hash of everything that its object file depends on.
class CacheKey {
public:
  /// `parts` describe the program and its options. The target and the build of this executable are added to them.
  explicit CacheKey(std::initializer_list<std::string_view> parts);

  [[nodiscard]] const std::string& text() const { return text_; }

private:
  std::string text_;
};

struct CacheLimits {
  std::uintmax_t bytes = std::uintmax_t{256} << 20;
  std::size_t entries = 2000; ///< Every store lists the entries, so this bounds its cost.
};

/// Object files on disk. Any number of processes may share a directory. A fault of the file system is never an error:
/// it only loses the caching.
class Cache {
public:
  explicit Cache(std::filesystem::path directory, CacheLimits limits = {})
      : directory_(std::move(directory)), limits_(limits) {}

  /// The cache that the environment names. There is none without a home, or if this executable has no build id.
  static std::optional<Cache> of_user();

  /// Finds nothing if the entry is damaged, or if another user could have written it.
  [[nodiscard]] std::optional<std::string> find(const CacheKey& key) const;

  /// Also evicts the least recently used entries that exceed the limits.
  void store(const CacheKey& key, std::string_view object) const;

private:
  [[nodiscard]] std::filesystem::path path_of(const CacheKey& key) const;
  void evict() const;

  std::filesystem::path directory_;
  CacheLimits limits_;
};

} // namespace picalc::native
