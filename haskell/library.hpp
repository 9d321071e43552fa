#pragma once

#include <span>
#include <string_view>

namespace picalc::haskell {

struct LibraryFile {
  std::string_view path; ///< Such as Data/List.hs.
  std::string_view text;
};

/// The files below library/, which the build puts into the executable.
std::span<const LibraryFile> library_files();

} // namespace picalc::haskell
