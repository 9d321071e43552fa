// An entry is a file `KEY.picalc` that holds a checksum of the key and the object, and then the object. It is written
// under a temporary name and renamed, so a reader sees all of it or none. What a crash leaves fails the checksum.

#include "native/cache.hpp"

#include "native/compile.hpp"

#include <llvm-c/blake3.h>

#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <functional>
#include <memory>
#include <span>
#include <system_error>
#include <vector>

namespace picalc::native {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t digest_length = 2 * LLVM_BLAKE3_OUT_LEN;
constexpr std::string_view entry_suffix = ".picalc";

/// In hexadecimal. Each part is preceded by its length, so no two lists of parts run together alike.
std::string digest(std::initializer_list<std::string_view> parts) {
  llvm_blake3_hasher hasher;
  llvm_blake3_hasher_init(&hasher);
  for (const std::string_view part : parts) {
    const std::uint64_t length = part.size();
    llvm_blake3_hasher_update(&hasher, &length, sizeof length);
    llvm_blake3_hasher_update(&hasher, part.data(), part.size());
  }
  std::uint8_t bytes[LLVM_BLAKE3_OUT_LEN];
  llvm_blake3_hasher_finalize(&hasher, bytes, sizeof bytes);
  constexpr std::string_view digits = "0123456789abcdef";
  std::string text;
  for (const std::uint8_t byte : bytes) {
    text += {digits[byte / 16], digits[byte % 16]};
  }
  return text;
}

std::string_view build_id_among(std::string_view notes, std::size_t alignment) {
  const auto padded = [&](std::size_t size) { return (size + alignment - 1) / alignment * alignment; };
  while (notes.size() >= sizeof(ElfW(Nhdr))) {
    ElfW(Nhdr) note;
    std::memcpy(&note, notes.data(), sizeof note);
    const std::size_t start = padded(sizeof note + note.n_namesz);
    if (note.n_type == NT_GNU_BUILD_ID && notes.substr(sizeof note).starts_with(ELF_NOTE_GNU)) {
      return notes.substr(start, note.n_descsz);
    }
    notes.remove_prefix(std::min(notes.size(), start + padded(note.n_descsz)));
  }
  return {};
}

std::string_view build_id_of(const dl_phdr_info& object) {
  for (const auto& segment : std::span(object.dlpi_phdr, object.dlpi_phnum)) {
    if (segment.p_type != PT_NOTE) {
      continue;
    }
    const std::string_view notes(reinterpret_cast<const char*>(object.dlpi_addr + segment.p_vaddr), segment.p_memsz);
    if (const auto id = build_id_among(notes, std::max<std::size_t>(segment.p_align, 4)); !id.empty()) {
      return id;
    }
  }
  return {};
}

/// The linker's hash of this executable, which holds both the compiler and the runtime. Empty if there is none.
std::string_view build_id() {
  std::string_view id;
  const auto read_first = [](dl_phdr_info* executable, std::size_t, void* result) {
    *static_cast<std::string_view*>(result) = build_id_of(*executable);
    return 1;
  };
  dl_iterate_phdr(read_first, &id);
  return id;
}

fs::path path_from_environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr ? value : "";
}

std::optional<fs::path> user_directory() {
  if (auto chosen = path_from_environment("PICALC_CACHE_DIR"); !chosen.empty()) {
    return chosen;
  }
  if (const auto caches = path_from_environment("XDG_CACHE_HOME"); caches.is_absolute()) {
    return caches / "picalc";
  }
  if (const auto home = path_from_environment("HOME"); home.is_absolute()) {
    return home / ".cache" / "picalc";
  }
  return std::nullopt;
}

struct CloseFile {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

File adopt(int descriptor, const char* mode) { return File(descriptor < 0 ? nullptr : fdopen(descriptor, mode)); }

/// An entry is code that we will run, so it must be ours alone.
bool is_private_file(const struct stat& status) {
  return S_ISREG(status.st_mode) && status.st_uid == geteuid() && (status.st_mode & (S_IWGRP | S_IWOTH)) == 0;
}

std::optional<std::string> read_private_file(const fs::path& path, std::uintmax_t max_bytes) {
  const File file = adopt(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK), "rb");
  struct stat status{};
  if (!file || fstat(fileno(file.get()), &status) != 0 || !is_private_file(status) ||
      std::cmp_greater(status.st_size, max_bytes)) {
    return std::nullopt;
  }
  std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  return bytes;
}

void make_private_directories(const fs::path& directory) {
  fs::path prefix;
  for (const fs::path& part : directory) {
    prefix /= part;
    mkdir(prefix.c_str(), S_IRWXU);
  }
}

void replace_file(const fs::path& path, std::string_view bytes) {
  std::string temporary = path.string() + ".XXXXXX";
  const File file = adopt(mkostemp(temporary.data(), O_CLOEXEC), "wb");
  if (!file) {
    return;
  }
  const bool written =
      std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() && std::fflush(file.get()) == 0;
  if (!written || std::rename(temporary.c_str(), path.c_str()) != 0) {
    unlink(temporary.c_str());
  }
}

/// An entry, or the temporary file of one. The user may have named a directory that holds other files too.
bool is_ours(std::string_view name) {
  return name.find_first_not_of("0123456789abcdef") == digest_length &&
         name.substr(digest_length).starts_with(entry_suffix);
}

struct Entry {
  fs::path path;
  fs::file_time_type used;
  std::uintmax_t bytes;
};

std::vector<Entry> list_entries(const fs::path& directory) {
  std::vector<Entry> entries;
  std::error_code error;
  for (fs::directory_iterator file(directory, error), end; !error && file != end; file.increment(error)) {
    if (!is_ours(file->path().filename().native())) {
      continue;
    }
    std::error_code no_time;
    std::error_code no_size;
    Entry entry{file->path(), file->last_write_time(no_time), file->file_size(no_size)};
    if (!no_time && !no_size) {
      entries.push_back(std::move(entry));
    }
  }
  return entries;
}

} // namespace

CacheKey::CacheKey(std::initializer_list<std::string_view> parts)
    : text_(digest({build_id(), target_description(), digest(parts)})) {}

std::optional<Cache> Cache::of_user() {
  auto directory = user_directory();
  if (!directory || build_id().empty()) {
    return std::nullopt;
  }
  return Cache(std::move(*directory));
}

std::optional<std::string> Cache::find(const CacheKey& key) const {
  const fs::path path = path_of(key);
  const auto entry = read_private_file(path, limits_.bytes);
  if (!entry || entry->size() < digest_length) {
    return std::nullopt;
  }
  std::string object = entry->substr(digest_length);
  if (!entry->starts_with(digest({key.text(), object}))) {
    return std::nullopt;
  }
  // Eviction goes by the time of modification, since many file systems do not record reads.
  utimensat(AT_FDCWD, path.c_str(), nullptr, 0);
  return object;
}

void Cache::store(const CacheKey& key, std::string_view object) const {
  if (digest_length + object.size() > limits_.bytes) {
    return;
  }
  make_private_directories(directory_);
  replace_file(path_of(key), digest({key.text(), object}).append(object));
  evict();
}

fs::path Cache::path_of(const CacheKey& key) const { return (directory_ / key.text()).concat(entry_suffix); }

void Cache::evict() const {
  std::vector<Entry> entries = list_entries(directory_);
  std::ranges::sort(entries, std::greater{}, &Entry::used);
  std::uintmax_t bytes = 0;
  std::size_t count = 0;
  for (const Entry& entry : entries) {
    bytes += entry.bytes;
    ++count;
    if (bytes > limits_.bytes || count > limits_.entries) {
      unlink(entry.path.c_str());
    }
  }
}

} // namespace picalc::native
