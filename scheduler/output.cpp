#include "scheduler/output.hpp"

#include <algorithm>
#include <cerrno>
#include <climits>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t buffer_bytes = std::size_t{64} << 10;
constexpr int patience_milliseconds = 20;

bool is_writable_soon(int descriptor) {
  pollfd wanted{descriptor, POLLOUT, 0};
  return poll(&wanted, 1, patience_milliseconds) > 0;
}

} // namespace

bool is_regular_file(int descriptor) {
  struct stat status{};
  return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

Output::Output(int descriptor, const std::atomic<bool>& abandon, std::string* captured, std::size_t skipped)
    : descriptor_(descriptor), may_block_(!is_regular_file(descriptor)), captured_(captured), skipped_(skipped),
      abandon_(abandon) {}

int Output::write(std::string_view text) {
  const std::size_t known = std::min(skipped_ - std::min(skipped_, offered_), text.size());
  offered_ += text.size();
  (captured_ != nullptr ? *captured_ : buffer_) += text.substr(known);
  return buffer_.size() < buffer_bytes ? 0 : flush();
}

// The descriptor is shared with other programs, so it must stay in blocking mode. A pipe that polls as writable takes
// PIPE_BUF bytes without blocking.
int Output::flush() {
  int error = 0;
  for (std::string_view rest = buffer_; !rest.empty() && error == 0;) {
    if (may_block_ && !is_writable_soon(descriptor_)) {
      error = abandon_.load() ? ECANCELED : 0;
      continue;
    }
    const std::size_t size = may_block_ ? std::min<std::size_t>(rest.size(), PIPE_BUF) : rest.size();
    if (const ssize_t written = ::write(descriptor_, rest.data(), size); written >= 0) {
      rest.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR && errno != EAGAIN) {
      error = errno;
    }
  }
  buffer_.clear();
  return error;
}

} // namespace picalc::scheduler
