#include "scheduler/handles.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utility>

namespace picalc::scheduler {

Handles::Handles(const RunOptions& options, const std::atomic<bool>& abandon) : abandon_(abandon) {
  const auto add_standard = [&](int descriptor, bool reads, std::string* captured) {
    entries_.push_back({std::make_shared<Handle>(descriptor, Handle::Access{reads, !reads, false}, abandon, captured)});
  };
  add_standard(options.input_descriptor, true, nullptr);
  add_standard(options.captured_output != nullptr ? -1 : options.output_descriptor, false, nullptr);
  add_standard(options.captured_errors != nullptr ? -1 : STDERR_FILENO, false, options.captured_errors);
  entries_.back().handle->set_buffering(Buffering::None, false);
}

// Without O_NONBLOCK, opening a named pipe would wait for its other end.
std::int64_t Handles::open(const std::string& path, OpenMode mode) {
  constexpr std::array flags{O_RDONLY, O_WRONLY | O_CREAT, O_WRONLY | O_CREAT | O_APPEND, O_RDWR | O_CREAT};
  const int descriptor =
      ::open(path.c_str(), flags.at(static_cast<std::size_t>(mode)) | O_CLOEXEC | O_NOCTTY | O_NONBLOCK, 0666);
  if (descriptor < 0) {
    return -errno;
  }
  const Handle::Access access{mode == OpenMode::Read || mode == OpenMode::ReadWrite, mode != OpenMode::Read, true};
  Entry entry{std::make_shared<Handle>(descriptor, access, abandon_), std::nullopt, access.writes};
  struct stat status{};
  if (fstat(descriptor, &status) != 0 || S_ISDIR(status.st_mode)) {
    return S_ISDIR(status.st_mode) ? -EISDIR : -errno;
  }
  if (S_ISREG(status.st_mode)) {
    entry.file = {status.st_dev, status.st_ino};
  }
  if (mode == OpenMode::Append) {
    lseek(descriptor, 0, SEEK_END);
  }
  return add(std::move(entry), mode == OpenMode::Write);
}

std::int64_t Handles::add(Entry entry, bool truncates) {
  const std::scoped_lock lock(mutex_);
  const auto conflicts = [&](const Entry& other) { return other.file == entry.file && (other.writes || entry.writes); };
  if (entry.file && std::ranges::any_of(entries_, conflicts)) {
    return -EBUSY;
  }
  if (entry.file && truncates && ftruncate(entry.handle->descriptor(), 0) != 0) {
    return -errno;
  }
  auto vacant = std::find_if(entries_.begin() + standard_error + 1, entries_.end(),
                             [](const Entry& other) { return !other.handle; });
  vacant = vacant == entries_.end() ? entries_.emplace(vacant) : vacant;
  *vacant = std::move(entry);
  return vacant - entries_.begin();
}

int Handles::close(std::int64_t number) {
  const std::shared_ptr<Handle> handle = find(number);
  if (!handle) {
    return -EBADF;
  }
  const int result = handle->flush();
  const std::scoped_lock lock(mutex_);
  if (Entry& entry = entries_[static_cast<std::size_t>(number)]; entry.handle == handle) {
    entry = {};
  }
  return result;
}

std::shared_ptr<Handle> Handles::find(std::int64_t number) {
  const std::scoped_lock lock(mutex_);
  return number >= 0 && number < std::ssize(entries_) ? entries_[static_cast<std::size_t>(number)].handle : nullptr;
}

int Handles::flush_all() {
  std::unique_lock lock(mutex_);
  const std::vector<Entry> entries = entries_;
  lock.unlock();
  int first_error = 0;
  for (const Entry& entry : entries) {
    const int error = entry.handle ? entry.handle->flush() : 0;
    first_error = first_error != 0 ? first_error : error;
  }
  return first_error;
}

} // namespace picalc::scheduler
