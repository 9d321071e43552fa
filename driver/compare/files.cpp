#include "driver/compare/files.hpp"

#include "driver/host/usage_error.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <system_error>

namespace picalc::compare {

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw host::UsageError("cannot make the folder {}: {}", folder.string(), error.message());
  }
}

void require_writable(const std::filesystem::path& file) {
  std::error_code missing;
  if (std::filesystem::is_directory(file, missing)) {
    throw host::UsageError("cannot write {}: it is a folder", file.string());
  }
  const std::filesystem::path folder = file.parent_path() / ".";
  if (access(file.c_str(), W_OK) != 0 && (errno != ENOENT || access(folder.c_str(), W_OK) != 0)) {
    throw host::UsageError("cannot write {}: {}", file.string(), std::strerror(errno));
  }
}

void write_report(const std::filesystem::path& file, std::string_view bytes) {
  std::ofstream stream(file, std::ios::binary);
  if (!(stream << bytes << std::flush)) {
    const int error = errno;
    throw std::system_error(error, std::generic_category(), "cannot write " + file.string());
  }
}

} // namespace picalc::compare
