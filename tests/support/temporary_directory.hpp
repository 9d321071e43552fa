#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace picalc {

/// A new, empty folder that goes with all that is in it.
class TemporaryDirectory {
public:
  TemporaryDirectory();
  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  ~TemporaryDirectory();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

private:
  std::filesystem::path path_;
};

/// Throws std::runtime_error, as `write_file` does.
std::string read_file(const std::filesystem::path& path);

/// Makes the folders above the file too.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// In order of name; none if there is no such folder.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder);

} // namespace picalc
