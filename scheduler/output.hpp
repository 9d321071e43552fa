#pragma once

#include <atomic>
#include <string>
#include <string_view>

namespace picalc::scheduler {

bool is_regular_file(int descriptor);

/// The run's standard output, or what a handle has to write. Its user keeps threads apart.
class Output {
public:
  /// While a slow reader holds up a write, the write gives up if `abandon` is set.
  /// `captured` and `skipped` are as in RunOptions.
  Output(int descriptor, const std::atomic<bool>& abandon, std::string* captured = nullptr, std::size_t skipped = 0);

  /// These return 0, or the `errno` of a write that failed.
  int write(std::string_view text);
  int flush();

  [[nodiscard]] std::size_t offered_bytes() const { return offered_; }

private:
  int descriptor_;
  bool may_block_;
  std::string* captured_;
  std::size_t skipped_;
  std::size_t offered_ = 0;
  const std::atomic<bool>& abandon_;
  std::string buffer_;
};

} // namespace picalc::scheduler
