#include "net/transport/key.hpp"

#include "net/transport/descriptor.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <uv.h>

#include <cerrno>
#include <charconv>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <system_error>

namespace picalc::net {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_key_file = 4096;

[[noreturn]] void fail_on_key(std::string_view verb, const fs::path& path, int error) {
  throw KeyError(fmt::format("cannot {} the key file {}: {}; name another with --key", verb, path.string(),
                             std::generic_category().message(error)));
}

fs::path own_key_path() {
  // The XDG specification says to ignore a relative path.
  if (const char* config = std::getenv("XDG_CONFIG_HOME"); config != nullptr && config[0] == '/') {
    return fs::path(config) / "picalc/key";
  }
  std::array<char, PATH_MAX> home{};
  std::size_t size = home.size();
  if (uv_os_homedir(home.data(), &size) != 0 || size == 0) {
    throw KeyError("there is no folder for the key file: set XDG_CONFIG_HOME or HOME, or name a file with --key");
  }
  return fs::path(home.data()) / ".config/picalc/key";
}

/// A failure shows when the file is made.
void make_private_folders(const fs::path& folder) {
  fs::path above;
  for (const fs::path& part : folder) {
    above /= part;
    mkdir(above.c_str(), S_IRWXU);
  }
}

bool write_durably(const Descriptor& file, std::string_view text) {
  errno = ENOSPC; // A short write sets none.
  return std::cmp_equal(write(file.get(), text.data(), text.size()), text.size()) && fsync(file.get()) == 0;
}

/// Never replaces a file. NFS has only the first way, and file systems without hard links only the second.
bool publish_draft(const char* draft, const char* path) {
  return link(draft, path) == 0 || renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_NOREPLACE) == 0 ||
         access(path, F_OK) == 0;
}

/// The file appears whole or not at all, so processes that race all read the winner's key.
void make_key_file(const fs::path& path) {
  const std::string text = Key::random().text() + '\n';
  make_private_folders(path.parent_path());
  std::string draft = path.string() + ".XXXXXX";
  const Descriptor file(mkostemp(draft.data(), O_CLOEXEC));
  if (!file) {
    fail_on_key("make", path, errno);
  }
  const bool made = write_durably(file, text) && publish_draft(draft.c_str(), path.c_str());
  const int error = errno;
  unlink(draft.c_str());
  if (!made) {
    fail_on_key("make", path, error);
  }
}

void check_key_is_private(const Descriptor& file, const fs::path& path, bool named) {
  struct stat status{};
  if (fstat(file.get(), &status) != 0 || S_ISDIR(status.st_mode)) {
    fail_on_key("read", path, S_ISDIR(status.st_mode) ? EISDIR : errno);
  }
  if ((status.st_mode & (S_IWGRP | S_IWOTH)) != 0) {
    throw KeyError(fmt::format("other users can write the key file {0}; run: chmod 600 {0}", path.string()));
  }
  if (!named && (status.st_mode & (S_IRGRP | S_IROTH)) != 0) {
    throw KeyError(fmt::format("other users can read the key file {0}; run: chmod 600 {0}", path.string()));
  }
  if (!named && status.st_uid != geteuid() && status.st_uid != 0) {
    throw KeyError(fmt::format("another user owns the key file {}; name it with --key to trust it", path.string()));
  }
}

/// Stops once it has more than a key file may hold.
std::string read_key_text(const Descriptor& file, const fs::path& path) {
  std::string text;
  std::array<char, 256> block{};
  while (text.size() <= largest_key_file) {
    const ssize_t count = read(file.get(), block.data(), block.size());
    if (count > 0) {
      text.append(block.data(), static_cast<std::size_t>(count));
    } else if (count == 0) {
      break;
    } else if (errno != EINTR) {
      fail_on_key("read", path, errno);
    }
  }
  return text;
}

Key read_key_file(const fs::path& path, bool named) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) {
    fail_on_key("read", path, errno);
  }
  check_key_is_private(file, path, named);
  const std::string text = read_key_text(file, path);
  const std::optional<Key> key = Key::parse(text);
  if (!key || text.size() > largest_key_file) {
    throw KeyError(fmt::format("the key file {} must hold 64 hex digits and nothing else; copy it from another node, "
                               "or fill it from: openssl rand -hex 32",
                               path.string()));
  }
  return *key;
}

std::string_view without_padding(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  constexpr std::string_view space = " \t\r\n\v\f";
  text.remove_prefix(text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0);
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

} // namespace

Key Key::random() {
  Key key;
  if (const int status = uv_random(nullptr, nullptr, key.bytes.data(), key.bytes.size(), 0, nullptr); status != 0) {
    throw KeyError(fmt::format("the system gives no random bytes for a key: {}", uv_strerror(status)));
  }
  return key;
}

std::optional<Key> Key::parse(std::string_view text) {
  Key key;
  text = without_padding(text);
  if (text.size() != 2 * key.bytes.size()) {
    return std::nullopt;
  }
  for (std::size_t i = 0; i < key.bytes.size(); ++i) {
    const char* digits = &text[2 * i];
    if (std::from_chars(digits, digits + 2, key.bytes[i], 16).ptr != digits + 2) {
      return std::nullopt;
    }
  }
  return key;
}

std::string Key::text() const { return fmt::format("{:02x}", fmt::join(bytes, "")); }

Key load_key(const std::optional<fs::path>& path) {
  if (path) {
    return read_key_file(*path, true);
  }
  const fs::path own = own_key_path();
  if (struct stat status{}; lstat(own.c_str(), &status) != 0) {
    make_key_file(own);
  }
  return read_key_file(own, false);
}

} // namespace picalc::net
