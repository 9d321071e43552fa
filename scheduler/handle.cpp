#include "scheduler/handle.hpp"

#include "scheduler/unicode.hpp"

#include <cerrno>
#include <poll.h>
#include <unistd.h>

namespace picalc::scheduler {
namespace {

constexpr std::size_t input_chunk_bytes = std::size_t{32} << 10;

} // namespace

Handle::Handle(int descriptor, Access access, const std::atomic<bool>& abandon, std::string* captured)
    : descriptor_(descriptor), access_(access), is_regular_(is_regular_file(descriptor)),
      output_(descriptor, abandon, captured) {}

Handle::~Handle() {
  if (access_.owns_descriptor) {
    close(descriptor_);
  }
}

void Handle::set_buffering(Buffering buffering, bool binary) {
  const std::scoped_lock lock(mutex_);
  buffering_ = buffering;
  is_binary_.store(binary);
}

bool Handle::encode(std::string& bytes, std::span<const Word> codes) const {
  if (!is_binary_.load()) {
    return append_utf8(bytes, codes);
  }
  std::ranges::transform(codes, std::back_inserter(bytes), [](Word code) { return static_cast<char>(code); });
  return true;
}

int Handle::write(std::string_view bytes) {
  if (!access_.writes) {
    return -EBADF;
  }
  const std::scoped_lock lock(mutex_);
  give_back_input();
  const int error = output_.write(bytes);
  const bool is_due =
      buffering_ == Buffering::None || (buffering_ == Buffering::Lines && bytes.find('\n') != std::string_view::npos);
  return error == 0 && is_due ? -output_.flush() : -error;
}

int Handle::flush() {
  const std::scoped_lock lock(mutex_);
  return -output_.flush();
}

std::int64_t Handle::read(std::span<Word> codes) {
  if (!access_.reads) {
    return -EBADF;
  }
  const std::scoped_lock lock(mutex_);
  while (!holds_character()) {
    if (const std::int64_t added = fill(); added <= 0) {
      return added == 0 && !unread().empty() ? -EILSEQ : added;
    }
  }
  const std::size_t count = decode(codes);
  return count > 0 ? static_cast<std::int64_t>(count) : -EILSEQ;
}

bool Handle::has_input() {
  const std::scoped_lock lock(mutex_);
  return is_regular_ || !access_.reads || holds_character();
}

std::int64_t Handle::seek(std::int64_t offset, int origin) {
  const std::scoped_lock lock(mutex_);
  if (const int error = output_.flush(); error != 0) {
    return -error;
  }
  give_back_input();
  const off_t position = lseek(descriptor_, offset, origin);
  return position >= 0 ? position : -errno;
}

/// Stops before bytes that are not a whole character.
std::size_t Handle::decode(std::span<Word> codes) {
  const bool is_binary = is_binary_.load();
  std::size_t count = 0;
  for (; count < codes.size() && consumed_ < input_.size(); ++count) {
    const Decoded next = is_binary ? Decoded{Decoded::Status::Whole, static_cast<unsigned char>(input_[consumed_]), 1}
                                   : decode_utf8(unread());
    if (next.status != Decoded::Status::Whole) {
      break;
    }
    codes[count] = next.code;
    consumed_ += next.bytes;
  }
  return count;
}

/// Or bytes that no more input could make one.
bool Handle::holds_character() const {
  return is_binary_.load() ? !unread().empty() : decode_utf8(unread()).status != Decoded::Status::CutShort;
}

/// Returns how many bytes it added. The descriptor may be shared with other programs, so it stays in blocking mode.
std::int64_t Handle::fill() {
  if (const int error = output_.flush(); error != 0) {
    return -error;
  }
  if (pollfd wanted{descriptor_, POLLIN, 0}; !is_regular_ && poll(&wanted, 1, 0) <= 0) {
    return -EAGAIN;
  }
  input_.erase(0, std::exchange(consumed_, 0));
  const std::size_t held = input_.size();
  input_.resize(held + input_chunk_bytes);
  const ssize_t added = ::read(descriptor_, input_.data() + held, input_chunk_bytes);
  const int error = errno == EINTR ? EAGAIN : errno;
  input_.resize(held + static_cast<std::size_t>(std::max<ssize_t>(added, 0)));
  return added >= 0 ? added : -error;
}

/// Puts the descriptor where the program takes it to be, unless it cannot seek.
void Handle::give_back_input() {
  if (!unread().empty() && lseek(descriptor_, -std::ssize(unread()), SEEK_CUR) >= 0) {
    consumed_ = input_.size();
  }
}

} // namespace picalc::scheduler
