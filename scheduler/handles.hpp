#pragma once

#include "scheduler/handle.hpp"
#include "scheduler/run.hpp"

#include <memory>
#include <optional>
#include <sys/types.h>
#include <vector>

namespace picalc::scheduler {

inline constexpr std::int64_t standard_input = 0;
inline constexpr std::int64_t standard_output = 1;
inline constexpr std::int64_t standard_error = 2;

enum class OpenMode : std::uint8_t { Read, Write, Append, ReadWrite };

/// The open handles of one run, by their numbers. Any thread may use it. Errors are negated, as those of Handle are.
class Handles {
public:
  Handles(const RunOptions& options, const std::atomic<bool>& abandon);

  /// A regular file may have many readers or one writer, as Haskell requires. Otherwise it is -EBUSY.
  std::int64_t open(const std::string& path, OpenMode mode);
  /// The descriptors of the standard streams stay open, since they are not the run's own.
  int close(std::int64_t number);
  /// Null if it is not open.
  std::shared_ptr<Handle> find(std::int64_t number);

  /// Returns the first error.
  int flush_all();

private:
  struct Entry {
    std::shared_ptr<Handle> handle;
    std::optional<std::pair<dev_t, ino_t>> file{};
    bool writes = false;
  };

  std::int64_t add(Entry entry, bool truncates);

  const std::atomic<bool>& abandon_;
  std::mutex mutex_; ///< Guards the entries, and is never held while a handle is used.
  std::vector<Entry> entries_;
};

} // namespace picalc::scheduler
